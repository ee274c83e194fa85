package org.quantumstar.oracles.internal;

import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.model.Feature;
import org.quantumstar.core.model.Model;

/**
 * Lets any oracle observe a model with sequences. An oracle that does not take them itself, or that
 * refuses these, solves each output time apart, with the pulses written out as kicks.
 */
public record TimeByTime(Oracle oracle) implements Oracle {
  @Override
  public String name() {
    return oracle.name();
  }

  @Override
  public Set<Feature> features() {
    return Stream.concat(oracle.features().stream(), Stream.of(Feature.SEQUENCES))
        .collect(Collectors.toUnmodifiableSet());
  }

  @Override
  public OraclePlan<AmplitudeSeries> plan(Model model, Options options) {
    ModelChecks.refuse(model, Feature.SEQUENCES);
    ModelChecks.refuse(model, Feature.JUMPS);
    return oracle.plan(model, options);
  }

  @Override
  public OraclePlan<BlochSeries> observe(Model model, Options options) {
    if (!model.system().features().contains(Feature.SEQUENCES)) {
      return oracle.observe(model, options);
    }
    if (!oracle.features().contains(Feature.SEQUENCES)) {
      return apart(model, options);
    }
    return orElse(
        () -> {
          OraclePlan<BlochSeries> whole = oracle.observe(model, options).affordable();
          return new OraclePlan<>(
              whole.operations(),
              whole.size(),
              () -> orElse(whole.work(), () -> apart(model, options).affordable().work().get()),
              () -> orElse(() -> checked(whole), () -> checked(apart(model, options))));
        },
        () -> apart(model, options));
  }

  private static <T> T orElse(Supplier<T> first, Supplier<T> second) {
    try {
      return first.get();
    } catch (NotApplicableException refusal) {
      return second.get();
    }
  }

  private static OraclePlan<BlochSeries> checked(OraclePlan<BlochSeries> plan) {
    plan.check().run();
    return plan;
  }

  /** No time costs more than the last. */
  private OraclePlan<BlochSeries> apart(Model model, Options options) {
    double[] times = OutputSeries.distinctTimes(model);
    OraclePlan<BlochSeries> last = at(model.end(), model, options);
    return new OraclePlan<>(
        times.length * last.operations(),
        last.size(),
        () -> {
          BlochSeries series = new BlochSeries(model);
          for (int output = 0; output < times.length; output++) {
            series.set(output, at(times[output], model, options).work().get());
          }
          return series;
        },
        last.check());
  }

  private OraclePlan<BlochSeries> at(double time, Model model, Options options) {
    Model kicked = model.withSequencesAsKicks(time);
    ModelChecks.requireKnown(oracle.features(), kicked);
    return oracle.observe(kicked, options);
  }
}
