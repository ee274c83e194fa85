package org.quantumstar.oracles.internal.statevector;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import org.quantumstar.core.model.Model;
import org.quantumstar.core.model.Segment;
import org.quantumstar.oracles.internal.BlochSeries;
import org.quantumstar.oracles.internal.Timeline;

/**
 * Follows the root along a timeline on each of whose segments H is steady, by the {@link
 * ChebyshevPropagator}. Immutable.
 *
 * @param vectors the state vectors that there is room for, however long they are
 * @param ranges the energies that were measured, by the number of their segment
 */
public record ChebyshevEvolution(
    Model model, Timeline timeline, int vectors, Map<Integer, EnergyRange> ranges)
    implements RootEvolver {
  /** The fewest state vectors that will do. */
  public static final int FEWEST_VECTORS = ChebyshevPropagator.VECTORS + 1;

  /** One series serves up to 16 output times, if their states total at most 2²⁰ amplitudes. */
  private static final int MOST_TIMES = 16;

  private static final long SPARE_AMPLITUDES = 1 << 20;

  /** Terms are cheap where the series ends, so it is cut far below the tolerance. */
  private static final double TRUNCATION_SHARE = 1e-3;

  /**
   * Energies are measured where the series would otherwise take so many times the products that
   * measuring does.
   */
  private static final double WORTH_MEASURING = 4;

  /**
   * For the cost: the share of the bound on ‖H‖ that a measured range is expected to have. It is
   * 0.4 for a star with no fields, and 1 with no couplings.
   */
  private static final double EXPECTED_RANGE = 0.6;

  /** Starts with no measured energies. */
  public ChebyshevEvolution(Model model, Timeline timeline, int vectors) {
    this(model, timeline, vectors, Map.of());
  }

  @Override
  public ChebyshevEvolution preparedFor(Hamiltonian hamiltonian, double states) {
    Map<Integer, EnergyRange> measured = new HashMap<>();
    for (int index = 0; index < timeline.segments().size(); index++) {
      Segment segment = timeline.segments().get(index);
      if (!segment.isKick()
          && states * hamiltonian.moveTo(segment, 0) * segment.length()
              > WORTH_MEASURING * EnergyRange.PRODUCTS) {
        measured.put(index, EnergyRange.measure(hamiltonian, segment));
      }
    }
    return new ChebyshevEvolution(model, timeline, vectors, Map.copyOf(measured));
  }

  @Override
  public double cost(HilbertSpace space) {
    double outputs = model.times().length;
    double steps =
        Math.ceil(outputs / timesAtOnce(space)) + Math.max(0, timeline.segments().size() - 1);
    double normIntegral = space.normIntegral(timeline);
    boolean measured =
        normIntegral > WORTH_MEASURING * EnergyRange.PRODUCTS * timeline.segments().size();
    double products =
        ChebyshevPropagator.products(measured ? EXPECTED_RANGE * normIntegral : normIntegral, steps)
            + outputs;
    return products * space.productCost() + space.outputCost(model);
  }

  private int timesAtOnce(HilbertSpace space) {
    return (int)
        Math.max(
            vectors - ChebyshevPropagator.VECTORS,
            Math.min(MOST_TIMES, SPARE_AMPLITUDES / space.dimension()));
  }

  @Override
  public BlochSeries observe(
      Hamiltonian hamiltonian,
      double[] state,
      RootProbe root,
      double tolerance,
      DoubleConsumer progress) {
    BlochSeries series = new BlochSeries(model);
    int atOnce = Math.min(timesAtOnce(new HilbertSpace(hamiltonian.layout)), series.size());
    ChebyshevPropagator propagator = new ChebyshevPropagator(hamiltonian, state, atOnce);
    double window = Math.max(model.end(), Double.MIN_NORMAL);
    for (int index = 0; index < timeline.segments().size(); index++) {
      Segment segment = timeline.segments().get(index);
      propagator.enter(segment, ranges.get(index));
      int output = timeline.firstOutput(index);
      int end = timeline.firstOutput(index + 1);
      double steps = end - output + 1 + segment.length() / propagator.longestStep();
      double allowed = TRUNCATION_SHARE * tolerance / timeline.segments().size() / steps;
      for (double offset = 0; offset < segment.length() || output < end; ) {
        double from = offset;
        double reach = from + propagator.longestStep();
        int outputs = Math.min(atOnce, timeline.outputBeyond(output, index, reach) - output);
        double[] stops =
            outputs > 0
                ? IntStream.range(output, output + outputs).mapToDouble(timeline::offset).toArray()
                : new double[] {Math.min(reach, segment.length())};
        double to = stops[stops.length - 1];
        propagator.step(
            Arrays.stream(stops).map(stop -> Math.max(0, stop - from)).toArray(),
            allowed,
            share -> progress.accept(segment.time(from + share * (to - from)) / window));
        for (int time = 0; time < outputs; time++) {
          root.write(
              root.read(propagator.state(time)),
              series,
              output++,
              root.sensitivity() * propagator.error());
        }
        offset = to;
      }
    }
    return series;
  }
}
