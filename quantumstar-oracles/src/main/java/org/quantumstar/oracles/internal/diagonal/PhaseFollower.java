package org.quantumstar.oracles.internal.diagonal;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.quantumstar.core.model.Segment;
import org.quantumstar.oracles.internal.AmplitudeSeries;
import org.quantumstar.oracles.internal.ComplexFunction;
import org.quantumstar.oracles.internal.PhaseTracker;
import org.quantumstar.oracles.internal.Timeline;

/**
 * Writes A at the outputs, and follows its phase from segment to segment for as long as that is
 * affordable. From there on the phase is marked as known only modulo 2π. Used once.
 */
final class PhaseFollower {
  /** The terms that may be summed on the way between outputs, which takes some seconds. */
  static final double MOST_TERMS = 5e7;

  private final Timeline timeline;
  private final AmplitudeSeries series;
  private final double[] errors;
  private double phase;
  private double terms;

  /** Takes the error of A at each output. */
  PhaseFollower(Timeline timeline, AmplitudeSeries series, double[] errors) {
    this.timeline = timeline;
    this.series = series;
    this.errors = errors;
  }

  /** Crosses the next segment. */
  void cross(int index, List<Lines.Line> lines) {
    Segment segment = timeline.segments().get(index);
    int end = timeline.firstOutput(index + 1);
    double noise = errors[Math.min(end, errors.length - 1)];
    double total = lines.stream().mapToDouble(Lines.Line::modulus).sum() + Double.MIN_NORMAL;
    Lines.Line heaviest =
        lines.stream()
            .max(Comparator.comparingDouble(Lines.Line::modulus))
            .orElse(new Lines.Line(0, 0, 0));
    // If one term outweighs all others together, A·exp(iEx) cannot wind around zero.
    boolean dominated = 2 * heaviest.modulus() > total + 2 * noise;
    double centre =
        dominated
            ? heaviest.energy()
            : lines.stream().mapToDouble(line -> line.modulus() * line.energy()).sum() / total;
    double spread =
        Math.sqrt(
            lines.stream()
                    .mapToDouble(line -> line.modulus() * Math.pow(line.energy() - centre, 2))
                    .sum()
                / total);
    ComplexFunction sum = (offset, out) -> sum(lines, centre, offset, out);
    PhaseTracker tracker = new PhaseTracker(sum, 0, phase, 0.5 / spread, noise);
    double near = PhaseTracker.unwrap(Math.atan2(heaviest.im(), heaviest.re()), tracker.phase());
    double now = 0;
    for (int output = timeline.firstOutput(index); output <= end; output++) {
      double offset = output < end ? timeline.offset(output) : segment.length();
      terms += dominated ? 0 : 2 * spread * (offset - now) * lines.size();
      if (dominated) {
        tracker = new PhaseTracker(sum, offset, near, 1, noise);
      } else if (terms > MOST_TERMS) {
        series.markPhaseAmbiguous(segment.time(now));
        tracker = new PhaseTracker(sum, offset, tracker.phase(), 1, noise);
      } else {
        tracker.advance(offset);
        if (tracker.smallest() <= 2 * noise) {
          series.markPhaseAmbiguous(segment.time(tracker.nearest()));
        }
      }
      now = offset;
      phase = tracker.phase() - centre * offset;
      if (output < end) {
        series.set(
            output,
            Math.log(tracker.modulus()),
            phase,
            errors[output] / tracker.modulus() + AmplitudeSeries.ROUNDING * Math.abs(phase));
      }
    }
  }

  /** Writes A·exp(i·centre·x) and its derivative. */
  private static void sum(List<Lines.Line> lines, double centre, double offset, double[] out) {
    Arrays.fill(out, 0);
    for (Lines.Line line : lines) {
      double frequency = centre - line.energy();
      double cos = Math.cos(frequency * offset);
      double sin = Math.sin(frequency * offset);
      double re = line.re() * cos - line.im() * sin;
      double im = line.re() * sin + line.im() * cos;
      out[0] += re;
      out[1] += im;
      out[2] -= frequency * im;
      out[3] += frequency * re;
    }
  }
}
