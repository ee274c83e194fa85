package org.quantumstar.trees.kit;

import java.util.List;
import java.util.function.Consumer;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Example;
import org.quantumstar.core.method.Method;
import org.quantumstar.core.method.Observer;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.method.Solver;

/**
 * What a {@link Method} and an {@link Observer} must both do, as jqwik tests on seeded random
 * models. Extend {@link MethodContract} or {@link ObserverContract}.
 *
 * <p>Each test is run for each of the solver's names, on the models that it supports, and fails if
 * it meets none. A failure's message is the smallest failing model, as a model file. The system
 * properties {@code quantumstar.tries} and {@code quantumstar.seed} give more models, and others.
 */
public abstract class SolverContract {
  /** So weak that a method of first order in the coupling gets 99% of its effect. */
  private static final double WEAK = 0.001;

  SolverContract() {}

  abstract NamedSolver namedSolver();

  abstract NamedSolver namedReference();

  /** Returns the names to test: by default, all of the solver's. */
  protected List<String> names() {
    return namedSolver().solver().names();
  }

  /** Returns the models to draw from: by default {@link RandomModels#all} of up to six spins. */
  protected Arbitrary<SampleModel> models() {
    return RandomModels.all(Trials.MOST_SPINS);
  }

  /** Returns the options of the solver and the reference: one thread, and a target of 1e-6. */
  protected Options options() {
    return Trials.defaultOptions();
  }

  /** Returns how many models each test checks, unless the system property says otherwise. */
  protected int tries() {
    return 10;
  }

  /** There is a row for each time and name, in the order in which they were asked for. */
  @Example
  public void rowsAreInOrderAndComplete() {
    forEachName(trials -> InterfaceChecks.rowsAreInOrder(trials, models()));
  }

  /** A model of declared features is refused if, and only if, {@link Solver#support} says so. */
  @Example
  public void refusalAgreesWithSupport() {
    forEachName(trials -> InterfaceChecks.refusalAgreesWithSupport(trials, models()));
  }

  /** A(0) is 1, and ⟨S(0)⟩ is that of the root's state. */
  @Example
  public void itStartsFromTheInitialState() {
    forEachName(trials -> AccuracyChecks.startsFromTheInitialState(trials, models()));
  }

  /** The true error is at most three times the estimate, which in an ok row is within ε. */
  @Example
  public void theEstimateIsHonest() {
    forEachName(trials -> AccuracyChecks.estimateIsHonest(trials, models()));
  }

  /** At small coupling, the solver gets at least 99% of what the couplings do, and says ok. */
  @Example
  public void weakCouplingIsSolved() {
    forEachName(trials -> AccuracyChecks.weakCouplingIsSolved(trials, models(), WEAK));
  }

  /** The order of a spin's children changes nothing. */
  @Example
  public void childOrderIsImmaterial() {
    forEachName(trials -> InvarianceChecks.childOrderIsImmaterial(trials, models()));
  }

  /** An entry with a count equals its copies, listed one by one. */
  @Example
  public void aCountEqualsItsCopies() {
    forEachName(trials -> InvarianceChecks.countEqualsItsCopies(trials, models()));
  }

  /** Three threads give what one does, to 1e-12. */
  @Example
  public void threadsChangeNothing() {
    forEachName(trials -> InvarianceChecks.threadsChangeNothing(trials, models()));
  }

  /** One object gives the same values again, even while another thread asks it too. */
  @Example
  public void repeatedCallsChangeNothing() {
    forEachName(trials -> InvarianceChecks.repeatedCallsChangeNothing(trials, models()));
  }

  void forEachName(Consumer<Trials> check) {
    for (String name : names()) {
      NamedSolver solver = namedSolver().named(name);
      check.accept(
          new Trials(solver, namedReference(), Trials.chosenSeed(), Trials.chosenTries(tries())));
    }
  }
}
