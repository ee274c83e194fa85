package org.quantumstar.oracles.internal.statevector;

import java.util.Arrays;
import java.util.List;

/**
 * The basis states |j, m⟩ of a {@link Node}, which is one spin or a group of identical spins. They
 * are listed multiplet by multiplet, and H never connects two multiplets. So a vector with the
 * amplitude √weight on the initial level of each is the purification of their mixture. Immutable.
 */
final class Levels {
  /**
   * One pure member of a mixture.
   *
   * @param spins twice its total spin j
   * @param flips j − m at t = 0
   */
  record Multiplet(long spins, int flips, double weight) {}

  /** A spin ½ with both basis states at equal weights, from which the evolution of any follows. */
  static final Levels BOTH_STATES =
      new Levels(List.of(new Multiplet(1, 0, 0.5), new Multiplet(1, 1, 0.5)));

  private final List<Multiplet> multiplets;
  private final long[] firsts;

  /** The multiplets' weight in the whole mixture, of which they may be a part. */
  final double weight;

  /** The largest total spin j. */
  final double spin;

  Levels(List<Multiplet> multiplets) {
    this.multiplets = List.copyOf(multiplets);
    firsts = new long[multiplets.size() + 1];
    for (int k = 0; k < multiplets.size(); k++) {
      firsts[k + 1] = firsts[k] + multiplets.get(k).spins + 1;
    }
    weight = multiplets.stream().mapToDouble(Multiplet::weight).sum();
    spin = multiplets.stream().mapToLong(Multiplet::spins).max().orElseThrow() / 2.0;
  }

  /** Returns the symmetric subspace of so many spins ½ that start alike and pure. */
  static Levels coherent(long spins) {
    return new Levels(List.of(new Multiplet(spins, 0, 1)));
  }

  int size() {
    return Math.toIntExact(firsts[multiplets.size()]);
  }

  int multiplets() {
    return multiplets.size();
  }

  /** Returns the level in which a multiplet starts. */
  int start(int multiplet) {
    return (int) firsts[multiplet] + multiplets.get(multiplet).flips;
  }

  /** Returns the amplitude of that level in the normalised initial state. */
  double amplitude(int multiplet) {
    return Math.sqrt(multiplets.get(multiplet).weight / weight);
  }

  /** Returns the one element in a level's row of an operator that may not be zero. */
  double element(SpinOperator operator, int level) {
    int multiplet = firsts.length == 2 ? 0 : Arrays.binarySearch(firsts, level);
    multiplet = multiplet < 0 ? -multiplet - 2 : multiplet;
    double spins = (double) (firsts[multiplet + 1] - firsts[multiplet] - 1);
    return operator.element(spins, level - (int) firsts[multiplet]);
  }
}
