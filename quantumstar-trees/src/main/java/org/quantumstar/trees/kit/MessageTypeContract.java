package org.quantumstar.trees.kit;

import java.util.List;
import java.util.Map;
import java.util.Set;
import net.jqwik.api.AfterFailureMode;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;
import org.quantumstar.core.method.Method;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.model.Feature;
import org.quantumstar.core.model.Message;
import org.quantumstar.trees.HybridMethod;
import org.quantumstar.trees.message.BuiltIn;
import org.quantumstar.trees.message.MessageType;

/**
 * What every {@link MessageType} must do, as jqwik tests on seeded random driven trees of up to
 * seven spins. Failures and system properties are as in {@link SolverContract}.
 *
 * <pre>{@code
 * class MyTypeTest extends MessageTypeContract {
 *   protected HybridMethod solver() { return new HybridMethod().with(MY_TYPE).with(MY_CONVERSION); }
 *   protected Message message() { return new Message("mine", Map.of()); }
 * }
 * }</pre>
 *
 * <p>A type that has {@link MessageType#solveAlone} should be given an option in {@link #message},
 * or most properties will test only that. A subclass's own properties get three tries by default.
 */
@PropertyDefaults(
    tries = 3,
    shrinking = ShrinkingMode.OFF,
    edgeCases = EdgeCasesMode.NONE,
    afterFailure = AfterFailureMode.PREVIOUS_SEED)
public abstract class MessageTypeContract {
  private static final Set<Feature> PURE = Set.of(Feature.SUBTREES, Feature.DRIVES, Feature.KICKS);

  /** Folded influence matrices are slow, so expectation values are tried on smaller trees. */
  private static final int MOST_OBSERVED = 4;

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

  /**
   * Returns the method whose first name gives the true values: by default {@code exact} if
   * quantumstar-oracles is on the class path, and else {@code im}.
   */
  protected Method reference() {
    return References.METHOD;
  }

  /** Returns how many models each test checks, unless the system property says otherwise. */
  protected int tries() {
    return 10;
  }

  /**
   * Returns the strength of the couplings at which the type must get 99% of their effect, to 1e-5.
   * The default, 0.01, suits a type of second order in the coupling. A mean field needs 0.001.
   */
  protected double weakCoupling() {
    return 0.01;
  }

  /** At small coupling, the type gets at least 99% of what the edges do to log A, and says ok. */
  @Example
  public void weakEdgesAreSolved(@ForAll("seed") long seed) {
    AccuracyChecks.weakCouplingIsSolved(solving(seed), trees(), weakCoupling());
  }

  /** The same holds where a spin gets this type, and sends or also gets another. */
  @Example
  public void conversionsKeepTheMessage(@ForAll("seed") long seed) {
    for (String type : convertsTo()) {
      AccuracyChecks.weakCouplingIsSolved(
          solving(seed), convertingTo(type, trees()), weakCoupling());
    }
  }

  /** However strong the edges are, the true error is at most three times the estimate. */
  @Example
  public void theEstimateIsHonest(@ForAll("seed") long seed) {
    AccuracyChecks.estimateIsHonest(solving(seed), trees());
  }

  /** Spins along z, in fields along z, gain a known phase of many turns. None is lost. */
  @Example
  public void thePhaseIsContinuous(@ForAll("seed") long seed) {
    AccuracyChecks.phaseIsContinuous(
        solving(seed),
        sending(RandomModels.eigenstates(3)).map(tree -> tree.withStrength(weakCoupling())));
  }

  /** With no coupling on an edge, log A is the sum of those of the two parts. */
  @Example
  public void aCutEdgeFactorises(@ForAll("seed") long seed) {
    InvarianceChecks.cutEdgeFactorises(solving(seed), trees());
  }

  /** {@code combine} does not mind the order of the children. */
  @Example
  public void childOrderIsImmaterial(@ForAll("seed") long seed) {
    InvarianceChecks.childOrderIsImmaterial(solving(seed), trees());
  }

  /** {@code repeat} and {@code leaves} equal {@code combine} over each copy. */
  @Example
  public void aCountEqualsItsCopies(@ForAll("seed") long seed) {
    Arbitrary<SampleModel> threeCopies =
        sending(RandomModels.trees(3, PURE))
            .map(tree -> tree.withFirstChild(spin -> spin.with("count", "3")));
    InvarianceChecks.countEqualsItsCopies(
        solving(seed), RandomModels.oneOf(List.of(trees(), threeCopies)));
  }

  /** Subtrees that are solved at once give the same result, to 1e-12. */
  @Example
  public void threadsChangeNothing(@ForAll("seed") long seed) {
    InvarianceChecks.threadsChangeNothing(solving(seed), trees());
  }

  /** A mixed spin, wherever it is, is solved as well as a pure one, or is refused. */
  @Example
  public void mixedSpinsAreSolvedOrRefused(@ForAll("seed") long seed) {
    // Not all of these trees have a mixed spin, so a type that refuses those still meets some.
    AccuracyChecks.estimateIsHonest(
        solving(seed), sending(RandomModels.trees(4, Feature.OF_TREES)));
  }

  /**
   * A type that observes gives ⟨S⟩ and all nine correlators: at small coupling to 99% of the edges'
   * effect, also through its conversions, and at any coupling with an honest estimate. Any other
   * type passes.
   */
  @Example
  public void expectationValuesAreSolved(@ForAll("seed") long seed) {
    Options options = Trials.defaultOptions().withCorrelators(ObserverContract.CORRELATORS);
    NamedSolver observer = NamedSolver.of(solver().observer(), options);
    Trials trials = trials(observer, NamedSolver.of(References.OBSERVER, options), seed);
    SampleSpin root = new SampleSpin(Map.of("name", "root", "state", "up"));
    SampleSpin leaf = root.with("name", "leaf").with("parent", "root").with("coupling", "1");
    if (!observer
        .support(send(new SampleModel(List.of(1.0), List.of(root, leaf))).build())
        .isSupported()) {
      return;
    }
    Arbitrary<SampleModel> trees = sending(RandomModels.trees(MOST_OBSERVED, PURE));
    AccuracyChecks.weakCouplingIsSolved(trials, trees, weakCoupling());
    AccuracyChecks.estimateIsHonest(trials, trees);
    for (String type : convertsTo()) {
      AccuracyChecks.weakCouplingIsSolved(trials, convertingTo(type, trees), weakCoupling());
    }
  }

  @Provide
  Arbitrary<Long> seed() {
    return Arbitraries.just(Trials.chosenSeed());
  }

  private Trials solving(long seed) {
    Options options = Trials.defaultOptions();
    return trials(NamedSolver.of(solver(), options), NamedSolver.of(reference(), options), seed);
  }

  private Trials trials(NamedSolver solver, NamedSolver reference, long seed) {
    return new Trials(solver, reference, seed, Trials.chosenTries(tries()));
  }

  /** Returns trees of pure spins, with this type on every edge. */
  private Arbitrary<SampleModel> trees() {
    return sending(RandomModels.trees(Trials.MOST_SPINS, PURE));
  }

  /** Returns trees in which one edge at the root, and not the only edge, has another type. */
  private static Arbitrary<SampleModel> convertingTo(String type, Arbitrary<SampleModel> trees) {
    return trees
        .filter(tree -> tree.spins().size() > 2)
        .map(tree -> tree.withFirstChild(spin -> spin.with("message", type)));
  }

  private Arbitrary<SampleModel> sending(Arbitrary<SampleModel> models) {
    return models.map(this::send);
  }

  private SampleModel send(SampleModel model) {
    StringBuilder yaml = new StringBuilder("{type: " + message().type());
    message().options().forEach((key, value) -> yaml.append(", %s: '%s'".formatted(key, value)));
    return model.withEachChild(spin -> spin.with("message", yaml + "}"));
  }
}
