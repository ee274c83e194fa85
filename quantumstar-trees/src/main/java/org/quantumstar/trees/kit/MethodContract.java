package org.quantumstar.trees.kit;

import java.util.List;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Example;
import org.quantumstar.core.method.Method;

/**
 * The tests that a {@link Method} inherits.
 *
 * <pre>{@code
 * class MyMethodTest extends MethodContract {
 *   protected Method method() { return new MyMethod(); }
 * }
 * }</pre>
 */
public abstract class MethodContract extends SolverContract {
  /** Creates the tests. */
  protected MethodContract() {}

  /** Returns the method to test. */
  protected abstract Method method();

  /**
   * Returns the method whose first name gives the true values: by default {@code exact} if
   * quantumstar-oracles is on the class path, and else {@code im}.
   */
  protected Method reference() {
    return References.METHOD;
  }

  /**
   * Spins that are all up, in fields along z or none, gain a known phase of many turns. None is
   * lost. These models, of up to three spins, are not drawn from {@link #models}.
   */
  @Example
  public void thePhaseIsContinuous() {
    Arbitrary<SampleModel> inFields = RandomModels.eigenstates(3);
    Arbitrary<SampleModel> withoutFields =
        inFields.map(model -> model.withStrength(30).withEachSpin(spin -> spin.with("field", "")));
    Arbitrary<SampleModel> models = RandomModels.oneOf(List.of(inFields, withoutFields));
    forEachName(trials -> AccuracyChecks.phaseIsContinuous(trials, models));
  }

  @Override
  NamedSolver namedSolver() {
    return NamedSolver.of(method(), options());
  }

  @Override
  NamedSolver namedReference() {
    return NamedSolver.of(reference(), options());
  }
}
