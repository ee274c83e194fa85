package org.quantumstar.core.internal.cluster;

import java.util.Locale;
import org.quantumstar.core.method.Budget;
import org.quantumstar.core.method.UnsupportedModelException;

/** The sizes past which {@code cce} refuses a model. The manual's page on clusters lists them. */
public final class ClusterLimits {
  /** Spins in the bath. */
  public static final int SPINS = 100_000;

  /** Spins in the bath of a root that is not secular, which couples every pair of them. */
  public static final int MEDIATED_SPINS = 2_000;

  /** Bonds between spins of the bath. */
  public static final int BONDS = 5_000_000;

  /** Spins in a cluster. */
  public static final int ORDER = 10;

  /** States of a cluster, with those of the root if it is inside. */
  public static final int STATES = 1024;

  /** States of a cluster with jump operators, with those of the root if it is inside. */
  public static final int JUMP_STATES = 256;

  /** States of such a cluster whose generator is squared: as a full matrix it takes 16 MB. */
  public static final int SQUARED_STATES = 32;

  /** Operations for one cluster with jump operators, which are about two minutes. */
  public static final double JUMP_COST = 120 * Budget.PER_SECOND;

  /**
   * The fastest frequency or rate times the window, with jump operators. Rounding grows as that.
   */
  public static final double JUMP_ANGLE = 1e14;

  /** Clusters of an order that was asked for, counted once for each bath state. */
  public static final double CLUSTERS = 1e9;

  /** Sampled bath states. */
  public static final int BATH_STATES = 4096;

  /** The root's pulses and kicks, times the number of output times. */
  public static final double PULSES = 2e7;

  private ClusterLimits() {}

  /** Refuses a model that has more of something than its limit. */
  static void require(double count, double limit, String what) {
    if (count > limit) {
      throw new UnsupportedModelException(
          String.format(
              Locale.ROOT,
              "it takes at most %,.0f %s, and this needs %s",
              limit,
              what,
              String.format(Locale.ROOT, count < 1e8 ? "%,.0f" : "about %.1e", count)));
    }
  }
}
