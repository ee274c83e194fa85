package org.quantumstar.core.internal.cluster;

import java.util.List;
import org.quantumstar.core.internal.linalg.ComplexMatrix;
import org.quantumstar.core.internal.simd.ComplexArray;
import org.quantumstar.core.internal.solve.RootReadings;
import org.quantumstar.core.method.Budget;

/**
 * Solves the root with one cluster. The result is a few complex numbers per time, called channels.
 * Channel k at time t has the index k·times + t. Over clusters that do not interact, a channel
 * either multiplies, and is 1 with no cluster, or adds, and is 0. The expansion knows no more of
 * the physics than this interface. Implementations are immutable.
 */
interface ClusterSolver {
  /** Solves one cluster after another. Not thread-safe. */
  @FunctionalInterface
  interface Worker {
    void solve(SpinCluster cluster, ComplexArray channels);
  }

  Worker newWorker();

  int channels();

  boolean multiplies(int index);

  /** Returns a bound on the change in ⟨S⟩, or in a correlator, per unit of change at an index. */
  double weight(int index);

  /** Returns the root's reduced matrices at a time, one for each of {@link RootReadings#inputs}. */
  List<ComplexMatrix> images(ComplexArray channels, int time);

  /**
   * Returns the amplitude with which the pulses of one time, and jump operators, take the root to
   * wrong eigenstates of its own Hamiltonian.
   */
  double pulseLeak();

  /** Returns the factor by which the root multiplies a cluster's states. */
  int rootStates();

  /**
   * Returns the operations of {@link Budget} for a cluster of so many states, without the root's.
   */
  double cost(double states, boolean hasJumps);

  /** Returns the memory that a worker needs for such a cluster. */
  double bytes(double states, boolean hasJumps);
}
