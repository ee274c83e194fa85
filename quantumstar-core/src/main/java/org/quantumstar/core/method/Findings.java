package org.quantumstar.core.method;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.quantumstar.core.model.Model;

/**
 * The rows of a run, with the model and the options that made them: a {@link Result} or an {@link
 * Observation}.
 *
 * @param <R> the kind of row
 */
public sealed interface Findings<R extends Finding> permits Result, Observation {
  /** Returns the model that was solved. */
  Model model();

  /** Returns the options that it was solved with. */
  Options options();

  /** Returns ε, the largest estimated error that these rows call ok. */
  double epsilon();

  /** Returns all rows: by time in the model's order, then by method. */
  List<R> rows();

  /** Returns one method's rows, in the model's order of times. */
  List<R> rows(String method);

  /** Returns, for each method name in order, what did the work, such as the oracle chosen. */
  Map<String, String> solvers();

  /** Returns the values of a method's own settings, defaults included, as {@link Solvers} saw. */
  Map<String, Object> settings(String method);

  /** Returns the first of the methods that {@link Solvers} knew to be exact, if there is one. */
  Optional<String> reference();

  /**
   * Returns a row's distance from the {@link #reference} at the same time, or nothing if there is
   * no reference, the row is its own, or the reference is not ok there, as when it cannot tell A
   * from zero.
   */
  OptionalDouble trueError(R row);

  /** Returns sentences that a user should read. */
  List<String> warnings();

  /** Returns each entry's message type, parents first, if a method chose among several. */
  default List<EdgeChoice> choices() {
    return List.of();
  }

  /**
   * Returns the methods that {@link Solvers#AUTO} tried or ruled out, in order, if it was asked
   * for.
   */
  default List<Attempt> attempts() {
    return List.of();
  }
}
