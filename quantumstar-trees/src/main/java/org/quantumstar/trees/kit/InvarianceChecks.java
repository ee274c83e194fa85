package org.quantumstar.trees.kit;

import static org.quantumstar.trees.kit.Comparisons.requireNear;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import net.jqwik.api.Arbitrary;
import org.apache.commons.math3.complex.Complex;
import org.quantumstar.core.method.Finding;
import org.quantumstar.core.method.Row;
import org.quantumstar.core.method.Status;

/** Checks that two ways to ask for one thing give the same values. */
final class InvarianceChecks {
  /** Two ways to write one model must agree to this: ten times the default target. */
  private static final double SAME_MODEL = 1e-5;

  /** Two calls for one model must agree to this, which allows only for the order of sums. */
  private static final double SAME_CALL = 1e-12;

  private InvarianceChecks() {}

  /** The order of the entries changes nothing. */
  static void childOrderIsImmaterial(Trials trials, Arbitrary<SampleModel> models) {
    trials.forAll(
        models,
        model -> {
          Trials.assume(model.spins().stream().anyMatch(spin -> model.children(spin).size() > 1));
          List<SampleSpin> reversed = new ArrayList<>(model.spins());
          Collections.reverse(reversed);
          requireSameModel(trials, model, "the entries in reverse order", reversed);
        });
  }

  /** An entry with a count equals its copies, listed one by one. */
  static void countEqualsItsCopies(Trials trials, Arbitrary<SampleModel> models) {
    trials.forAll(
        models,
        model -> {
          List<SampleSpin> listed = listed(model, model.root(), "", "");
          Trials.assume(listed.size() > model.spins().size());
          requireSameModel(trials, model, "the copies listed one by one", listed);
        });
  }

  /** Returns an entry for each spin in the copies of a subtree. A suffix tells the copies apart. */
  private static List<SampleSpin> listed(
      SampleModel model, SampleSpin top, String parent, String suffix) {
    List<SampleSpin> spins = new ArrayList<>();
    for (int copy = 0; copy < top.count(); copy++) {
      String longer = suffix + "_" + copy;
      String name = top.name() + longer;
      spins.add(top.with("name", name).with("parent", parent).with("count", ""));
      model.children(top).forEach(child -> spins.addAll(listed(model, child, name, longer)));
    }
    return spins;
  }

  private static void requireSameModel(
      Trials trials, SampleModel model, String what, List<SampleSpin> spins) {
    List<? extends Finding> rows = rowsAwayFromZero(trials, model);
    requireSame(
        rows, what, trials.solver().rows(new SampleModel(model.times(), spins)), SAME_MODEL);
  }

  /** With no coupling on the root's first edge, log A is the sum of those of the two parts. */
  static void cutEdgeFactorises(Trials trials, Arbitrary<SampleModel> models) {
    trials.forAll(
        models.map(model -> model.withFirstChild(spin -> spin.withStrength(0).with("count", ""))),
        model -> {
          Trials.assume(model.spins().size() > 1);
          SampleSpin cut = model.children(model.root()).get(0);
          SampleSpin top = cut.with("coupling", "").with("message", "");
          SampleModel lower = new SampleModel(model.times(), listed(model, top, "", ""));
          SampleModel upper = model.withFirstChild(spin -> spin.with("count", "0"));
          List<? extends Finding> whole = rowsAwayFromZero(trials, model);
          List<? extends Finding> above = trials.solver().rows(upper);
          List<? extends Finding> below = trials.solver().rows(lower);
          for (int k = 0; k < whole.size(); k++) {
            Row product = product((Row) above.get(k), (Row) below.get(k));
            double allowed = SAME_MODEL + whole.get(k).errorEstimate() + product.errorEstimate();
            requireNear(whole.get(k), "the product of the parts", product, allowed);
          }
        });
  }

  private static Row product(Row one, Row other) {
    Complex sum = one.logAmplitude().add(other.logAmplitude());
    return Row.of(
        one.time(), one.method(), sum, one.errorEstimate() + other.errorEstimate(), one.status());
  }

  /** The number of threads changes nothing. */
  static void threadsChangeNothing(Trials trials, Arbitrary<SampleModel> models) {
    Trials parallel = trials.with(trials.solver().options().withThreads(3));
    NamedSolver serial = trials.solver().with(trials.solver().options().withThreads(1));
    parallel.forAll(
        models,
        model ->
            requireSame(
                rowsAwayFromZero(parallel, model), "one thread", serial.rows(model), SAME_CALL));
  }

  /** One object gives the same again, even while another thread asks it too. */
  static void repeatedCallsChangeNothing(Trials trials, Arbitrary<SampleModel> models) {
    trials.forAll(
        models,
        model -> {
          List<? extends Finding> first = rowsAwayFromZero(trials, model);
          var meanwhile = CompletableFuture.supplyAsync(() -> trials.solver().rows(model));
          requireSame(trials.solver().rows(model), "the first call", first, SAME_CALL);
          requireSame(meanwhile.join(), "the first call", first, SAME_CALL);
        });
  }

  /** Returns the rows, assuming that no A is so near zero that rounding decides its logarithm. */
  private static List<? extends Finding> rowsAwayFromZero(Trials trials, SampleModel model) {
    List<? extends Finding> rows = trials.solver().rows(model);
    Trials.assume(rows.stream().noneMatch(row -> row.status() == Status.NEAR_ZERO));
    return rows;
  }

  private static void requireSame(
      List<? extends Finding> rows, String what, List<? extends Finding> others, double allowed) {
    for (int k = 0; k < rows.size(); k++) {
      requireNear(rows.get(k), what, others.get(k), allowed);
    }
  }
}
