package org.quantumstar.core.internal.cluster;

import org.quantumstar.core.internal.linalg.ComplexMatrix;
import org.quantumstar.core.internal.linalg.HermitianEigen;
import org.quantumstar.core.internal.linalg.Superoperators;

/** What the root's own jump operators do that a product over clusters cannot hold. */
final class RootJumps {
  /**
   * The {@link #leak} between two pulses that a secular root may have, which then counts in the
   * estimate. An NV centre with a T₁ of 1 ms has a tenth of it.
   */
  private static final double NEGLIGIBLE = 1e-6;

  private RootJumps() {}

  /**
   * Returns whether they only damp each coherence, however long the window. So it is with S_z, for
   * a spin ½ also with S₊ and S₋, and for a higher spin with those if its gaps differ widely.
   */
  static boolean onlyDamp(SpinBath bath) {
    return leak(bath, Double.MAX_VALUE, 1) <= NEGLIGIBLE;
  }

  /** Returns the leak over the window of some pulses. */
  static double leak(SpinBath bath, RootPulses pulses) {
    return leak(bath, pulses.window(), 1 + pulses.largestSum(pulse -> 1));
  }

  /**
   * Returns about the amplitude with which they turn a coherence between eigenstates into another,
   * or into a population, or back. A rate r gives rT, or 2r/Δ in each wait between pulses if the
   * two frequencies differ by Δ more than the bath can make up.
   */
  private static double leak(SpinBath bath, double window, double waits) {
    if (bath.rootJumps().isEmpty()) {
      return 0;
    }
    HermitianEigen root = HermitianEigen.of(bath.rootHamiltonian());
    double[] energies = root.values();
    int n = energies.length;
    double spread = 0;
    double shift = 0;
    for (SpinBath.Member spin : bath.spins()) {
      spread = Math.max(spread, 2 * spin.hamiltonian().largestRowSum());
      shift += SpinBath.norm(spin.hyperfine()) * spin.size() * (n - 1);
    }
    ComplexMatrix rates =
        Superoperators.lindblad(
            new ComplexMatrix(n, n),
            bath.rootJumps().stream()
                .map(jump -> root.vectors().adjoint().times(jump).times(root.vectors()))
                .toList());
    double largest = 0;
    for (int from = 0; from < n * n; from++) {
      double sum = 0;
      for (int to = 0; to < n * n; to++) {
        if (to != from && (from / n != from % n || to / n != to % n)) {
          double gap =
              Math.abs(
                  energies[from / n] - energies[from % n] - energies[to / n] + energies[to % n]);
          sum +=
              rates.get(to, from).abs()
                  * Math.min(window, 2 * waits / Math.max(0, gap - spread - shift));
        }
      }
      largest = Math.max(largest, sum);
    }
    return Math.min(1, largest);
  }
}
