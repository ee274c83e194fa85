package org.quantumstar.core.method;

/**
 * What {@link Solvers#AUTO} did with one method.
 *
 * @param method its name, or several that were solved together, with commas between them
 * @param seconds the time that was predicted for it on one core; infinite if it refused the model
 * @param outcome what came of it
 * @param reason that outcome in words
 */
public record Attempt(String method, double seconds, Attempt.Outcome outcome, String reason) {
  /** What came of a method. */
  public enum Outcome {
    /** It gave rows, ok or not. */
    SOLVED,
    /** It cannot do the model. */
    REFUSED,
    /** It was not tried, as it would take more time than was left. */
    TOO_SLOW,
    /**
     * The clock ran far past the time limit, or memory ran out, and the search ended. Another run
     * may give other rows.
     */
    STOPPED
  }
}
