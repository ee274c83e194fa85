package org.quantumstar.core.internal.limit;

/** Why a phase may have slipped by whole turns, in order of how hard that is to settle. */
public enum PhaseAmbiguity {
  NONE(""),

  /** Finer slices may show on which side A passed zero. */
  ZERO("A passes near zero"),

  /** A kick is one layer, however fine the slices are. */
  KICK("a coupled higher spin is kicked, or several coupled spins are kicked at once");

  private final String cause;

  PhaseAmbiguity(String cause) {
    this.cause = cause;
  }

  /** Returns what happened, as a clause. */
  public String cause() {
    return cause;
  }

  /** Returns the one of two ambiguities that is harder to settle. */
  public PhaseAmbiguity and(PhaseAmbiguity other) {
    return compareTo(other) < 0 ? other : this;
  }
}
