package org.quantumstar.trees.kit;

import static org.quantumstar.trees.kit.Comparisons.error;
import static org.quantumstar.trees.kit.Comparisons.require;
import static org.quantumstar.trees.kit.Comparisons.requireNear;
import static org.quantumstar.trees.kit.Comparisons.requireSameBranch;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import net.jqwik.api.Arbitrary;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.apache.commons.math3.linear.FieldMatrix;
import org.quantumstar.core.method.Correlator;
import org.quantumstar.core.method.Finding;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.method.Reading;
import org.quantumstar.core.method.Row;
import org.quantumstar.core.method.Status;
import org.quantumstar.core.model.Site;

/** Checks of a solver's values against the reference, or against a closed form. */
final class AccuracyChecks {
  /** An estimate is not a bound, so the true error may be this many times as large. */
  private static final double MARGIN = 3;

  /** An error that no estimate has to cover: the default target of the reference. */
  private static final double NEGLIGIBLE = 1e-6;

  /** Below this |A| of the uncoupled spins, their weak values make even a small coupling strong. */
  private static final double NEAR_ZERO = 0.2;

  private AccuracyChecks() {}

  /** The true error is at most three times the estimate, and the status follows the estimate. */
  static void estimateIsHonest(Trials trials, Arbitrary<SampleModel> models) {
    trials.forAll(models, model -> requireHonest(trials, model));
  }

  static void requireHonest(Trials trials, SampleModel model) {
    List<? extends Finding> rows = trials.solver().rows(model);
    List<? extends Finding> truth = trials.reference().rows(model);
    for (int k = 0; k < truth.size(); k++) {
      requireHonest(rows.get(k), truth.get(k), trials.solver().options());
    }
  }

  private static void requireHonest(Finding row, Finding truth, Options options) {
    double epsilon = row instanceof Row ? options.epsilon() : options.spinEpsilon();
    require(
        row.status() != Status.OK || row.errorEstimate() <= epsilon,
        row + "\nis called ok, but its estimate is over " + epsilon);
    double estimate = row.errorEstimate() + truth.errorEstimate();
    requireNear(row, "the reference", truth, MARGIN * estimate + NEGLIGIBLE);
  }

  /** At a small strength, rows are ok, honest, and have 99% of what the couplings do, to 1e-5. */
  static void weakCouplingIsSolved(Trials trials, Arbitrary<SampleModel> models, double strength) {
    trials.forAll(
        models.map(model -> model.withStrength(strength)), model -> requireSolved(trials, model));
  }

  private static void requireSolved(Trials trials, SampleModel model) {
    List<? extends Finding> rows = trials.solver().rows(model);
    List<? extends Finding> uncoupled = trials.reference().rows(model.withStrength(0));
    Trials.assume(uncoupled.stream().noneMatch(AccuracyChecks::isNearZero));
    List<? extends Finding> truth = trials.reference().rows(model);
    for (int k = 0; k < truth.size(); k++) {
      Finding row = rows.get(k);
      double effect = error(uncoupled.get(k), truth.get(k));
      requireNear(row, "the reference", truth.get(k), effect / 100 + 10 * NEGLIGIBLE);
      requireHonest(row, truth.get(k), trials.solver().options());
      require(row.status() == Status.OK, row + "\nis not ok, though the coupling is weak");
    }
  }

  private static boolean isNearZero(Finding finding) {
    return finding instanceof Row row && row.amplitude().abs() < NEAR_ZERO;
  }

  /** Without kicks, A(0) = 1, ⟨S^a(0)⟩ = Tr S^a ρ and ⟨S^a(0) S^b(0)⟩ = Tr S^a S^b ρ. */
  static void startsFromTheInitialState(Trials trials, Arbitrary<SampleModel> models) {
    trials.forAll(
        models.map(
            model ->
                new SampleModel(List.of(0.0, 0.3), model.spins())
                    .withEachSpin(spin -> spin.with("kicks", ""))),
        model -> {
          Finding first = trials.solver().rows(model).get(0);
          if (first instanceof Row row) {
            requireSameBranch(row, "log 1", Complex.ZERO, NEGLIGIBLE);
          } else {
            Reading initial = initial(model.build().system().root(), trials.solver().options());
            requireNear(first, "the initial state", initial, NEGLIGIBLE);
          }
          require(first.status() == Status.OK, first + "\nis not ok");
        });
  }

  private static Reading initial(Site root, Options options) {
    List<FieldMatrix<Complex>> spin = root.spinOperators();
    Map<Correlator, Complex> correlators = new LinkedHashMap<>();
    for (Correlator pair : options.correlators()) {
      FieldMatrix<Complex> product = spin.get(pair.lateAxis()).multiply(spin.get(pair.earlyAxis()));
      correlators.put(pair, product.multiply(root.values().state()).getTrace());
    }
    Vector3D mean = root.values().bloch().scalarMultiply(0.5);
    return Reading.of(0, "the closed form", mean, correlators, 0, options);
  }

  /**
   * The phase is −E·T, over many turns.
   *
   * @param models static ones whose spins are all up, which must be an eigenstate
   */
  static void phaseIsContinuous(Trials trials, Arbitrary<SampleModel> models) {
    trials.forAll(
        models,
        model -> {
          List<? extends Finding> rows = trials.solver().rows(model);
          double energy = model.build().system().sites().mapToDouble(AccuracyChecks::energy).sum();
          for (Finding row : rows) {
            requireSameBranch((Row) row, "−iET", new Complex(0, -energy * row.time()), 0.01);
          }
        });
  }

  /** Returns b_z/2 + K_zz/4. */
  private static double energy(Site site) {
    double[] field = new double[3];
    double[] coupling = new double[9];
    site.values().field(0, field);
    site.values().coupling(0, coupling);
    return field[2] / 2 + coupling[8] / 4;
  }
}
