package org.quantumstar.core.internal.support;

/** The sizes past which a model is refused. The manual's page on the model format lists them. */
public final class Limits {
  /** Output times. */
  public static final int SAMPLES = 1_000_000;

  /** Time panels, and so also jumps and kicks, in the window. */
  public static final int PANELS = 200_000;

  /** Trotter slices in the window. */
  public static final int SLICES = 1 << 23;

  /** Brackets, calls, signs and powers inside one another in an expression. */
  public static final int EXPRESSION_NESTING = 200;

  /** Operations along any path through an expression; a sum of n terms has n. */
  public static final int EXPRESSION_DEPTH = 2_000;

  /** Copies of an entry under one parent: up to here, a double holds every whole number. */
  public static final double COUNT = 0x1p53;

  /** Copies of an entry under one parent, if they differ and so must be visited one by one. */
  public static final double DISTINCT_COUNT = 1e11;

  /** Bytes in a model file. Tables and waveforms are not counted. */
  public static final int FILE_BYTES = 8 << 20;

  /** Characters in one comment of a model file, or in one word: a run without a space. */
  public static final int FILE_WORD = 100_000;

  /** Lists and maps inside one another in a model file. */
  public static final int FILE_NESTING = 50;

  /** Keys and values in a model file, with every alias written out. */
  public static final int FILE_VALUES = 1_000_000;

  /** Columns of a table. */
  public static final int TABLE_COLUMNS = 16_384;

  /** Rows of a table. */
  public static final int TABLE_ROWS = 1_000_000_000;

  /** Characters in one row of a table. */
  public static final int TABLE_ROW_LENGTH = 1 << 20;

  /** Samples in a waveform's file. */
  public static final int WAVEFORM_SAMPLES = 1_000_000;

  /** The spin S. */
  public static final int SPIN = 32;

  /** Pulses in a sequence. */
  public static final int PULSES = 10_000;

  /** Sites within the radius of a crystal, whatever their isotopes. */
  public static final int CRYSTAL_SITES = 8_000_000;

  /** Copies of an entry that a bond names, or that has no parent. */
  public static final int BONDED_SPINS = 2_000_000;

  /** Pairs of spins that a model's bonds name, before their {@code where}. */
  public static final int BONDS = 20_000_000;

  /** Spins that are read in one run, with identical copies in a mean counted once. */
  public static final int READ_SPINS = 2_000_000;

  /** Different spins that are read by solving the model once for each. */
  public static final int SPINS_READ_APART = 10_000;

  private Limits() {}
}
