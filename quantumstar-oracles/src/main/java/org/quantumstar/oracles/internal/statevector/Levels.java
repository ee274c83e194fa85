package org.quantumstar.oracles.internal.statevector;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.quantumstar.core.internal.linalg.ComplexMatrix;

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
   * @param flips j − m of the first level that is filled at t = 0
   * @param start the amplitudes of that level and of those after it
   */
  record Multiplet(long spins, int flips, double weight, List<Complex> start) {
    Multiplet(long spins, int flips, double weight) {
      this(spins, flips, weight, List.of(Complex.ONE));
    }

    /** Takes a column with an amplitude for each level. Its squared norm is the weight. */
    static Multiplet of(ComplexMatrix column) {
      double norm = column.norm();
      return new Multiplet(
          column.rows() - 1,
          0,
          norm * norm,
          IntStream.range(0, column.rows()).mapToObj(k -> column.get(k, 0).divide(norm)).toList());
    }
  }

  /** An amplitude of the normalised initial state. */
  record Start(int level, Complex amplitude) {}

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

  /** Returns the amplitudes of the initial state that are not zero. */
  List<Start> starts() {
    List<Start> starts = new ArrayList<>();
    for (int k = 0; k < multiplets.size(); k++) {
      Multiplet multiplet = multiplets.get(k);
      for (int level = 0; level < multiplet.start.size(); level++) {
        Complex amplitude =
            multiplet.start.get(level).multiply(Math.sqrt(multiplet.weight / weight));
        if (amplitude.abs() > 0) {
          starts.add(new Start((int) firsts[k] + multiplet.flips + level, amplitude));
        }
      }
    }
    return starts;
  }

  /** Returns the one element in a level's row of an operator that may not be zero. */
  double element(Band operator, int level) {
    int multiplet = firsts.length == 2 ? 0 : Arrays.binarySearch(firsts, level);
    multiplet = multiplet < 0 ? -multiplet - 2 : multiplet;
    double spins = (double) (firsts[multiplet + 1] - firsts[multiplet] - 1);
    return operator.element(spins, level - (int) firsts[multiplet]);
  }
}
