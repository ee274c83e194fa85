package org.quantumstar.core.model;

/** The distribution of a random variable that is drawn once per copy of a spin. Immutable. */
public final class Distribution {
  final boolean normal;
  final Formula first;
  final Formula second;

  private Distribution(boolean normal, Formula first, Formula second) {
    this.normal = normal;
    this.first = first;
    this.second = second;
  }

  /** Returns the uniform distribution between two bounds. */
  public static Distribution uniform(Formula low, Formula high) {
    return new Distribution(false, low, high);
  }

  /** As {@link #uniform(Formula, Formula)}, for numbers. */
  public static Distribution uniform(double low, double high) {
    return uniform(Formula.of(low), Formula.of(high));
  }

  /** Returns the normal distribution with a mean and a standard deviation. */
  public static Distribution normal(Formula mean, Formula deviation) {
    return new Distribution(true, mean, deviation);
  }

  /** As {@link #normal(Formula, Formula)}, for numbers. */
  public static Distribution normal(double mean, double deviation) {
    return normal(Formula.of(mean), Formula.of(deviation));
  }
}
