package org.quantumstar.core.method;

/** The verdict on a row. */
public enum Status {
  /** The estimated error is within ε. */
  OK("ok"),
  /** It is not, because a weak amplitude is too small for the method. */
  NEAR_ZERO("near-zero"),
  /** It is not, for any other reason. */
  UNCONTROLLED("uncontrolled");

  private final String label;

  Status(String label) {
    this.label = label;
  }

  /**
   * Returns the verdict on an estimated error. One that is not a number is not ok.
   *
   * @param nearZero whether an amplitude near zero is what makes the estimate large
   */
  public static Status of(double estimate, double epsilon, boolean nearZero) {
    if (estimate <= epsilon) {
      return OK;
    }
    return nearZero ? NEAR_ZERO : UNCONTROLLED;
  }

  /** Returns the word that reports use. */
  public String label() {
    return label;
  }
}
