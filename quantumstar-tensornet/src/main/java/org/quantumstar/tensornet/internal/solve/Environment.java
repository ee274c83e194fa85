package org.quantumstar.tensornet.internal.solve;

import java.util.List;
import java.util.Optional;
import org.quantumstar.core.internal.circuit.Slicing;
import org.quantumstar.tensornet.internal.mpo.Contour;
import org.quantumstar.tensornet.internal.mpo.RootContraction;
import org.quantumstar.tensornet.internal.mpo.TimeAxis;
import org.quantumstar.tensornet.internal.mpo.Truncation;

/** All the spins below the root: how to compute their influence on it, and what that costs. */
public interface Environment {
  /**
   * Sums the spins into at most {@link Contour#chainCount} chains, in the order of their gates. To
   * be called inside a fork-join pool.
   *
   * @param onSpinDone is run after each distinct spin
   */
  List<InfluenceChain> contract(
      Slicing slicing, TimeAxis axis, Truncation truncation, Runnable onSpinDone);

  /** Returns the number of spins, with identical ones counted once. */
  long distinct();

  /** Returns the root's levels on the contour. */
  int rootLevels();

  /** Returns why some spin has too many levels for even the narrowest bond, if one has. */
  Optional<String> obstacle();

  /** Returns for each chain the largest bond that a truncation can leave. */
  List<Integer> bonds(int chi);

  /** Returns about how many floating-point operations the chains take for one slice. */
  double summing(int chi);

  /** The same, with the {@link RootContraction}. */
  default double work(int chi) {
    List<Integer> bonds = bonds(chi);
    return summing(chi) + (bonds.size() > 1 ? RootContraction.work(rootLevels(), bonds) : 0);
  }

  /** Returns about how many bytes one thread needs for the chains of one slice. */
  double memory(int chi);

  /** The same for a whole contraction. */
  default double memory(int chi, double slices) {
    return slices * memory(chi) + RootContraction.memory(rootLevels(), bonds(chi));
  }
}
