package org.quantumstar.trees.kit;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import net.jqwik.api.Example;
import org.quantumstar.core.method.Correlator;
import org.quantumstar.core.method.Observer;

/**
 * The tests that an {@link Observer} inherits.
 *
 * <pre>{@code
 * class MyObserverTest extends ObserverContract {
 *   protected Observer observer() { return new MyObserver(); }
 * }
 * }</pre>
 */
public abstract class ObserverContract extends SolverContract {
  /** All nine, and not in the order in which they are declared. */
  static final List<Correlator> CORRELATORS =
      Stream.of(Correlator.values()).sorted(Comparator.reverseOrder()).toList();

  /** Creates the tests. */
  protected ObserverContract() {}

  /** Returns the observer to test. */
  protected abstract Observer observer();

  /**
   * Returns the observer whose first name gives the true values: by default {@code exact} if
   * quantumstar-oracles is on the class path, and else {@code im}.
   */
  protected Observer reference() {
    return References.OBSERVER;
  }

  /**
   * Correlators come in the order asked for, start from Tr S^a S^b ρ, and have honest estimates.
   */
  @Example
  public void correlatorsAreRight() {
    forEachName(
        plain -> {
          Trials trials = plain.with(options().withCorrelators(CORRELATORS));
          InterfaceChecks.rowsAreInOrder(trials, models());
          AccuracyChecks.startsFromTheInitialState(trials, models());
          AccuracyChecks.estimateIsHonest(trials, models());
        });
  }

  @Override
  NamedSolver namedSolver() {
    return NamedSolver.of(observer(), options());
  }

  @Override
  NamedSolver namedReference() {
    return NamedSolver.of(reference(), options());
  }
}
