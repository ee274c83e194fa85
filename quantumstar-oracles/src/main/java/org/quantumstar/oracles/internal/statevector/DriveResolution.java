package org.quantumstar.oracles.internal.statevector;

import static org.quantumstar.oracles.internal.AmplitudeSeries.ROUNDING;

import java.util.ArrayList;
import java.util.List;
import org.quantumstar.core.model.BondValues;
import org.quantumstar.core.model.Segment;
import org.quantumstar.core.model.SiteValues;

/**
 * Detects drives that vary too fast for a step. A step reads them at equal intervals, where a
 * periodic drive can look constant, so the step's own estimate misses it. This class reads them at
 * Chebyshev points, whose intervals are unequal. Not thread-safe.
 */
final class DriveResolution {
  private static final int POINTS = 16;

  /** The largest of the last so many Chebyshev coefficients measures what is unresolved. */
  private static final int TAIL = 4;

  /** The roundings, of values and times, that a sample may be wrong by. An empirical margin. */
  private static final double NOISE = 64;

  private static final double[] POSITIONS = new double[POINTS];
  private static final double[][] WEIGHTS = new double[TAIL][POINTS];

  static {
    for (int point = 0; point < POINTS; point++) {
      double angle = Math.PI * (point + 0.5) / POINTS;
      POSITIONS[point] = (1 + Math.cos(angle)) / 2;
      for (int term = 0; term < TAIL; term++) {
        WEIGHTS[term][point] = 2.0 / POINTS * Math.cos((POINTS - 1 - term) * angle);
      }
    }
  }

  /** A field or a coupling that depends on time, and the spin that multiplies it. */
  private record Drive(Sampler sampler, int parts, double spin) {}

  private interface Sampler {
    void read(Segment segment, double offset, double[] out);
  }

  private final List<Drive> drives = new ArrayList<>();

  /** For each point, the parts of one drive. */
  private final double[][] samples = new double[POINTS][9];

  DriveResolution(StateLayout layout) {
    for (Node node : layout.nodes) {
      if (node.site().hasDrivenField()) {
        SiteValues values = node.site().values();
        drives.add(
            new Drive(
                (segment, offset, out) -> segment.field(values, offset, out),
                3,
                node.levels().spin));
      }
    }
    for (Coupling coupling : layout.couplings) {
      if (coupling.isDriven()) {
        BondValues values = coupling.values().get();
        double spins =
            layout.nodes.get(coupling.second()).levels().spin
                * Math.max(1, layout.nodes.get(coupling.first()).levels().spin);
        drives.add(
            new Drive((segment, offset, out) -> segment.coupling(values, offset, out), 9, spins));
      }
    }
  }

  /** Returns about how far the unresolved part of H could move a state in a step. */
  double of(Segment segment, double offset, double length) {
    if (segment.time(offset) == segment.time(offset + length)) {
      return 0;
    }
    double sum = 0;
    for (Drive drive : drives) {
      for (int point = 0; point < POINTS; point++) {
        drive.sampler.read(segment, offset + POSITIONS[point] * length, samples[point]);
      }
      for (int part = 0; part < drive.parts; part++) {
        sum += drive.spin * tail(part, length, segment.timeRounding());
      }
    }
    return sum;
  }

  private double tail(int part, double length, double timeRounding) {
    double first = samples[0][part];
    double swing = 0;
    for (double[] sample : samples) {
      swing = Math.max(swing, Math.abs(sample[part] - first));
    }
    double tail = 0;
    for (int term = 0; term < TAIL && swing > 0; term++) {
      double sum = 0;
      for (int point = 1; point < POINTS; point++) {
        sum += WEIGHTS[term][point] * (samples[point][part] - first);
      }
      tail = Math.max(tail, Math.abs(sum));
    }
    double noise = ROUNDING * (Math.abs(first) + swing) * length + swing * timeRounding;
    return Math.max(0, tail * length - NOISE * noise);
  }
}
