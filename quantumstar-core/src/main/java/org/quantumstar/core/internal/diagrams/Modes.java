package org.quantumstar.core.internal.diagrams;

import org.quantumstar.core.internal.simd.ComplexArray;
import org.quantumstar.core.internal.time.Gauss;

/**
 * An ordered kernel of any rank, M(t, t') = Σ_r a_r(t) b_r(t')ᵀ, with a lane for each mode r. Both
 * factors are indexed by panel and then by axis, and are per panel length. Lanes past the rank hold
 * zeros.
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Modes(ComplexArray[][] a, ComplexArray[][] b, int rank, int width) {

  /** Returns a factor that is all zeros. */
  public static ComplexArray[][] factor(int panels, int width) {
    ComplexArray[][] factor = new ComplexArray[panels][];
    for (int p = 0; p < panels; p++) {
      factor[p] = ComplexArray.several(3, Gauss.NODES * width);
    }
    return factor;
  }

  /** Returns the memory of one factor. */
  public static double bytes(double panels, int width) {
    return panels * 6 * (8 * Gauss.NODES * width + 32);
  }
}
