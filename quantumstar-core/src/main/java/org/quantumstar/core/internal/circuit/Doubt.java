package org.quantumstar.core.internal.circuit;

/** Why a phase may have slipped by whole turns, in order of how hard that is to settle. */
public enum Doubt {
  NONE(""),

  /** Finer slices may show on which side A passed zero. */
  ZERO("A passes near zero"),

  /** A kick is one layer, however fine the slices are. */
  KICK("several coupled spins are kicked at once");

  private final String cause;

  Doubt(String cause) {
    this.cause = cause;
  }

  /** Returns what happened, as a clause. */
  String cause() {
    return cause;
  }

  /** Returns the harder of two doubts. */
  Doubt and(Doubt other) {
    return compareTo(other) < 0 ? other : this;
  }
}
