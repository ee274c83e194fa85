package org.quantumstar.trees.internal.hybrid;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealVector;
import org.quantumstar.core.internal.limit.SpinEstimate;
import org.quantumstar.core.internal.time.Grid;
import org.quantumstar.core.internal.time.GridPoint;
import org.quantumstar.core.internal.time.WindowPosition;
import org.quantumstar.core.method.EdgeChoice;
import org.quantumstar.core.method.Observation;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.method.Reading;
import org.quantumstar.core.model.Model;
import org.quantumstar.tensornet.internal.mpo.Contour;
import org.quantumstar.trees.internal.hybrid.HybridRefinement.Limit;
import org.quantumstar.trees.internal.plan.Strategies;
import org.quantumstar.trees.message.Expectations;
import org.quantumstar.trees.message.LogAmplitude;
import org.quantumstar.trees.message.MessageType;
import org.quantumstar.trees.message.SelectionRule;
import org.quantumstar.trees.message.Trajectory;

/**
 * The {@link HybridSolver} for the root's expectation values. One window serves all output times.
 */
public final class HybridExpectations extends HybridSolver<Observation> {

  private final Vector3D bloch;

  /** Takes the strategies that work on the closed contour. */
  public HybridExpectations(
      Strategies strategies, SelectionRule rule, Model model, Options options) {
    super(strategies, rule, model, options, Contour.FOLDED);
    bloch = model.system().root().values().bloch();
  }

  @Override
  Attempt<Observation> attempt(double giveUp) {
    if (window.position(model.end()).equals(WindowPosition.START)) {
      Reading initial = estimate(initial()).toReading(0, NAME, options);
      return new Attempt<>(
          0,
          () ->
              Observation.of(
                  model, options, Collections.nCopies(model.times().length, initial), solvers()));
    }
    Limit<SpinEstimate> limit = limit(model.end(), giveUp, this::read);
    return new Attempt<>(limit.errors().getMaxValue(), () -> observation(limit));
  }

  private Expectations initial() {
    return new Expectations(bloch.scalarMultiply(0.5), MatrixUtils.createRealIdentityMatrix(3), 0);
  }

  private SpinEstimate estimate(Expectations values) {
    return SpinEstimate.of(Scalars.toEvolution(values), bloch, options);
  }

  private HybridRefinement.Values<SpinEstimate> read(HybridMessages messages) {
    Trajectory trajectory = messages.trajectory(model.system());
    Grid grid = messages.window().shared.grid();
    List<Expectations> all = new ArrayList<>();
    for (double time : model.times()) {
      WindowPosition position = grid.position(time);
      GridPoint point = grid.locate(position);
      all.add(
          position.equals(WindowPosition.START)
              ? initial()
              : trajectory.at(point.panel(), point.fraction()));
    }
    RealVector errors =
        new ArrayRealVector(all.stream().mapToDouble(Expectations::error).toArray());
    return new HybridRefinement.Values<>(
        all.stream().map(this::estimate).toList(), errors, LogAmplitude.of(Complex.ZERO, 0));
  }

  private Observation observation(Limit<SpinEstimate> limit) {
    List<Reading> rows = new ArrayList<>();
    for (double time : model.times()) {
      SpinEstimate value = limit.values().get(rows.size());
      rows.add(
          value
              .withError(value.error() + limit.errors().getEntry(rows.size()))
              .toReading(time, NAME, options)
              .withDetails(limit.details()));
    }
    return Observation.of(model, options, rows, solvers()).withWarnings(missed(rows));
  }

  @Override
  Optional<Observation> alone(MessageType<?> type) {
    return type.observeAlone(NAME, model, options);
  }

  @Override
  Observation annotated(Observation findings, List<EdgeChoice> choices, List<String> warnings) {
    return findings.withChoices(choices).withWarnings(warnings);
  }
}
