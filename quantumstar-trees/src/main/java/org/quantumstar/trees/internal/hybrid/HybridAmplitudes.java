package org.quantumstar.trees.internal.hybrid;

import com.google.common.collect.ImmutableMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.quantumstar.core.internal.bath.FirstPass;
import org.quantumstar.core.internal.limit.LogAmplitudeEstimate;
import org.quantumstar.core.internal.limit.PhaseAmbiguity;
import org.quantumstar.core.internal.open.LogAmplitudeSeries;
import org.quantumstar.core.internal.time.WindowPosition;
import org.quantumstar.core.method.Attempt;
import org.quantumstar.core.method.EdgeChoice;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.method.Result;
import org.quantumstar.core.method.Row;
import org.quantumstar.core.method.Status;
import org.quantumstar.core.model.Model;
import org.quantumstar.tensornet.internal.mpo.Contour;
import org.quantumstar.trees.internal.hybrid.HybridRefinement.Limit;
import org.quantumstar.trees.internal.plan.Strategies;
import org.quantumstar.trees.message.LogAmplitude;
import org.quantumstar.trees.message.MessageType;
import org.quantumstar.trees.message.SelectionRule;

/** The {@link HybridSolver} for log A. Each output time has a window of its own. */
public final class HybridAmplitudes extends HybridSolver<Result> {
  private static final Limit<LogAmplitudeEstimate> START =
      new Limit<>(
          List.of(LogAmplitudeEstimate.START),
          new ArrayRealVector(1),
          LogAmplitude.of(Complex.ZERO, 0),
          ImmutableMap.of("chi", 0, "slices", 0));

  public HybridAmplitudes(Strategies strategies, SelectionRule rule, Model model, Options options) {
    super(strategies, rule, model, options, Contour.OPEN);
  }

  @Override
  Attempt<Result> attempt(double giveUp) {
    double[] times = Arrays.stream(model.times()).sorted().distinct().toArray();
    Map<Double, Limit<LogAmplitudeEstimate>> limits = new HashMap<>();
    double error = 0;
    // The last time comes first, as it is the likeliest to fail.
    for (int k = times.length - 1; k >= 0 && error <= giveUp; k--) {
      Limit<LogAmplitudeEstimate> limit =
          window.position(times[k]).equals(WindowPosition.START)
              ? START
              : limit(times[k], giveUp, this::read);
      limits.put(times[k], limit);
      error = Math.max(error, limit.errors().getEntry(0));
    }
    return new Attempt<>(error, () -> result(limits));
  }

  private HybridRefinement.Values<LogAmplitudeEstimate> read(HybridMessages messages) {
    LogAmplitude log = messages.amplitude(model.system());
    var value =
        new LogAmplitudeEstimate(log.value(), 0, 0, log.value().getReal(), PhaseAmbiguity.NONE);
    return new HybridRefinement.Values<>(List.of(value), new ArrayRealVector(1, log.error()), log);
  }

  private Result result(Map<Double, Limit<LogAmplitudeEstimate>> limits) {
    List<Row> rows = new ArrayList<>();

    for (double time : model.times()) {
      Limit<LogAmplitudeEstimate> limit = limits.getOrDefault(time, START);
      LogAmplitudeEstimate value = limit.values().get(0);
      double estimate = limit.errors().getEntry(0) + value.error();
      Status status =
          Status.of(estimate, options.epsilon(), limit.scalar().leastAtEnd() < FirstPass.NEAR_ZERO);

      rows.add(
          Row.of(time, NAME, value.log(), estimate, status)
              .withCost(0, limit.scalar().messageSize())
              .withDetails(limit.details()));
    }
    List<String> warnings =
        new ArrayList<>(
            LogAmplitudeSeries.phaseWarnings(
                rows, time -> Scalars.toSeries(limits.getOrDefault(time, START).scalar())));
    warnings.addAll(missed(rows));
    return Result.of(model, options, rows, solvers()).withWarnings(warnings);
  }

  @Override
  Optional<Result> alone(MessageType<?> type) {
    return type.solveAlone(NAME, model, options);
  }

  @Override
  Result annotated(Result findings, List<EdgeChoice> choices, List<String> warnings) {
    return findings.withChoices(choices).withWarnings(warnings);
  }
}
