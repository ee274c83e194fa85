package org.quantumstar.core.internal;

/** The sizes past which a model is refused. The manual's page on the model format lists them. */
public final class Limits {
  /** Output times. */
  public static final int SAMPLES = 1_000_000;

  /** Time panels, and so also jumps and kicks, in the window. */
  public static final int PANELS = 200_000;

  /** Brackets, calls, signs and powers inside one another in an expression. */
  public static final int EXPRESSION_NESTING = 200;

  /** Operations along any path through an expression; a sum of n terms has n. */
  public static final int EXPRESSION_DEPTH = 2_000;

  /** Copies of an entry under one parent: the last whole number that a double counts to. */
  public static final double COUNT = 0x1p53;

  /** Copies of an entry under one parent, if they differ and so must be visited one by one. */
  public static final double DISTINCT_COUNT = 1e11;

  private Limits() {}
}
