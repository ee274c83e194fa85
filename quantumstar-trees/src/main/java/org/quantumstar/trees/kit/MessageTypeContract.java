package org.quantumstar.trees.kit;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import net.jqwik.api.AfterFailureMode;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.ShrinkingMode;
import org.apache.commons.math3.complex.Complex;
import org.quantumstar.core.method.Method;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.method.Row;
import org.quantumstar.core.method.Status;
import org.quantumstar.core.method.UnsupportedModelException;
import org.quantumstar.core.model.Message;
import org.quantumstar.core.model.Model;
import org.quantumstar.core.model.ModelBuilder;
import org.quantumstar.core.model.Spin;
import org.quantumstar.core.model.State;
import org.quantumstar.tensornet.InfluenceMatrixMethod;
import org.quantumstar.trees.HybridMethod;
import org.quantumstar.trees.TreeInfluenceMatrices;
import org.quantumstar.trees.message.BuiltIn;
import org.quantumstar.trees.message.MessageType;

/**
 * What every {@link MessageType} must do, as seeded jqwik properties over random driven trees of up
 * to seven spins. The reference is {@code im}, which at that size truncates nothing.
 *
 * <pre>{@code
 * class MyTypeTest extends MessageTypeContract {
 *   protected HybridMethod solver() { return new HybridMethod().with(MY_TYPE).with(MY_CONVERSION); }
 *   protected Message message() { return new Message("mine", Map.of()); }
 * }
 * }</pre>
 *
 * <p>A type that has {@link MessageType#solveAlone} should be given an option in {@link #message},
 * or most properties will test only that.
 */
@PropertyDefaults(
    tries = 3,
    shrinking = ShrinkingMode.OFF,
    edgeCases = EdgeCasesMode.NONE,
    afterFailure = AfterFailureMode.PREVIOUS_SEED)
public abstract class MessageTypeContract {
  private static final String SEED = "1";
  private static final double TARGET = 1e-6;

  /** Two ways to write one model must agree to this in log A. */
  private static final double SAME = 1e-5;

  private static final double SMALL = 0.05;
  private static final double STRONG = 0.4;

  /** Creates the tests. */
  protected MessageTypeContract() {}

  /** Returns a solver that has the type and its conversions. */
  protected abstract HybridMethod solver();

  /** Returns the type's name and options, as a model gives them. */
  protected abstract Message message();

  /** Returns the types that it converts to, directly or not: by default, both built-in ones. */
  protected List<String> convertsTo() {
    return List.of(BuiltIn.GAUSSIAN.name(), BuiltIn.IM.name());
  }

  /** At small coupling, the type gets at least 99% of what the edges do to log A, and says ok. */
  @Property(seed = SEED)
  public void weakEdgesAreSolved(@ForAll long seed) {
    RandomSpins spins = new RandomSpins(seed);
    requireSolved(tree(spins, SMALL, SMALL, message()), tree(spins, 0, 0, message()));
  }

  /** The same holds where a spin gets this type, and sends or also gets another. */
  @Property(seed = SEED, tries = 2)
  public void conversionsKeepTheMessage(@ForAll long seed) {
    RandomSpins spins = new RandomSpins(seed);
    for (String type : convertsTo()) {
      Message other = new Message(type, Map.of());
      requireSolved(tree(spins, SMALL, SMALL, other), tree(spins, 0, 0, other));
    }
  }

  /** However strong the edges are, the true error is at most three times the estimate. */
  @Property(seed = SEED)
  public void theEstimateIsHonest(@ForAll long seed) {
    RandomSpins spins = new RandomSpins(seed);
    for (double upper : new double[] {SMALL, STRONG}) {
      List<Spin> tree = tree(spins, upper, STRONG, message());
      Row row = solve(tree);
      requireNear("the reference", row, reference(tree), 3 * row.errorEstimate() + TARGET);
    }
  }

  /** Spins along z, with couplings along z, gain a known phase of many turns. None is lost. */
  @Property(seed = SEED, tries = 1)
  public void thePhaseIsContinuous(@ForAll long seed) {
    double field = 150 + Math.floorMod(seed, 50);
    Row row =
        solve(
            List.of(
                Spin.named("root").state(State.UP),
                sending(alongZ("inner", "root", 0).count(2)),
                sending(alongZ("twig", "inner", field))));
    Complex log = new Complex(0, -(field + SMALL) * RandomSpins.END);
    requireNear("the closed form", row, Row.of(row.time(), "exact", log, 0, Status.OK), 0.01);
  }

  private static Spin alongZ(String name, String parent, double field) {
    return Spin.named(name).parent(parent).state(State.UP).field(0, 0, field).coupling(0, 0, SMALL);
  }

  /** With no coupling on an edge, log A is the sum of those of the two parts. */
  @Property(seed = SEED)
  public void aCutEdgeFactorises(@ForAll long seed) {
    RandomSpins spins = new RandomSpins(seed);
    Spin leaf = sending(spins.child("leaf", "root", SMALL));
    Spin twig = sending(spins.child("twig", "inner", SMALL));
    Row whole =
        solve(List.of(spins.root("root"), leaf, sending(spins.child("inner", "root", 0)), twig));
    Row upper = solve(List.of(spins.root("root"), leaf));
    Row lower = solve(List.of(spins.root("inner"), twig));
    Complex sum = upper.logAmplitude().add(lower.logAmplitude());
    double allowed = SAME + whole.errorEstimate() + upper.errorEstimate() + lower.errorEstimate();
    requireNear(
        "the product of the parts",
        whole,
        Row.of(whole.time(), "parts", sum, 0, Status.OK),
        allowed);
  }

  /** {@code combine} does not mind the order of the children. */
  @Property(seed = SEED)
  public void childOrderIsImmaterial(@ForAll long seed) {
    List<Spin> tree = tree(new RandomSpins(seed), SMALL, STRONG, message());
    List<Spin> reversed = new ArrayList<>(tree);
    Collections.reverse(reversed);
    requireNear("the reverse order", solve(tree), solve(reversed), SAME);
  }

  /** {@code repeat} and {@code leaves} equal {@code combine} over each copy. */
  @Property(seed = SEED, tries = 2)
  public void aCountEqualsItsCopies(@ForAll long seed) {
    RandomSpins spins = new RandomSpins(seed);
    Spin root = spins.root("root");
    for (boolean subtrees : new boolean[] {false, true}) {
      List<Spin> counted =
          new ArrayList<>(List.of(root, sending(spins.child("inner", "root", SMALL)).count(3)));
      List<Spin> listed = new ArrayList<>(List.of(root));
      for (int k = 0; k < 3; k++) {
        listed.add(sending(spins.copy("inner" + k, "inner", "root", SMALL)));
        if (subtrees) {
          listed.add(sending(spins.copy("twig" + k, "twig", "inner" + k, SMALL)));
        }
      }
      if (subtrees) {
        counted.add(sending(spins.child("twig", "inner", SMALL)));
      }
      requireNear("the copies listed one by one", solve(counted), solve(listed), SAME);
    }
  }

  /** Subtrees that are solved at once give the very same result. */
  @Property(seed = SEED, tries = 1)
  public void threadsChangeNothing(@ForAll long seed) {
    RandomSpins spins = new RandomSpins(seed);
    List<Spin> tree = new ArrayList<>(List.of(spins.root("root")));
    for (int k = 0; k < 3; k++) {
      tree.add(sending(spins.child("inner" + k, "root", SMALL)));
      tree.add(sending(spins.child("twig" + k, "inner" + k, STRONG)));
    }
    requireNear("one thread", solve(solver(), tree, 3), solve(tree), 0);
  }

  /** A mixed spin, wherever it is, is solved as well as a pure one, or is refused. */
  @Property(seed = SEED, tries = 1)
  public void mixedSpinsAreSolvedOrRefused(@ForAll long seed) {
    for (int mixed = 0; mixed < 4; mixed++) {
      List<Spin> tree = tree(new RandomSpins(seed), SMALL, SMALL, message());
      tree.get(mixed).state(State.angles(1, 2).polarized(0.4));
      Row row;
      try {
        row = solve(tree);
      } catch (UnsupportedModelException refused) {
        continue;
      }
      requireNear("the reference", row, reference(tree), 3 * row.errorEstimate() + TARGET);
    }
  }

  /** Returns a root with a leaf and a branch, in which only the branch's own edge may differ. */
  private List<Spin> tree(RandomSpins spins, double upper, double lower, Message branch) {
    return List.of(
        spins.root("root"),
        sending(spins.child("leaf", "root", upper)),
        spins.child("inner", "root", upper).message(branch),
        sending(spins.child("twig", "inner", lower)),
        sending(spins.child("sprig", "inner", lower)));
  }

  private Spin sending(Spin spin) {
    return spin.message(message());
  }

  private void requireSolved(List<Spin> tree, List<Spin> uncoupled) {
    Row row = solve(tree);
    Row truth = reference(tree);
    requireNear("the reference", row, truth, truth.distanceTo(reference(uncoupled)) / 100 + SAME);
    requireNear("the reference", row, truth, 3 * row.errorEstimate() + TARGET);
    if (row.status() != Status.OK) {
      throw new AssertionError("weak edges are not called ok: " + row);
    }
  }

  private static void requireNear(String what, Row row, Row other, double allowed) {
    double distance = row.logAmplitude().subtract(other.logAmplitude()).abs();
    if (!(distance <= allowed)) {
      throw new AssertionError(
          String.format(
              Locale.ROOT,
              "%s is %.2g from %s, where %.2g is allowed",
              row,
              distance,
              what,
              allowed));
    }
  }

  private Row solve(List<Spin> tree) {
    return solve(solver(), tree, 1);
  }

  private static Row reference(List<Spin> tree) {
    return solve(new TreeInfluenceMatrices(), tree, 1);
  }

  private static Row solve(Method method, List<Spin> tree, int threads) {
    ModelBuilder model = Model.builder().at(RandomSpins.END);
    tree.forEach(model::spin);
    Options options =
        Options.defaults().withThreads(threads).with(InfluenceMatrixMethod.TARGET, TARGET);
    return method.solve(method.names(), model.build(), options).rows().get(0);
  }
}
