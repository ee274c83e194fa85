package org.quantumstar.tensornet.internal.mpo;

import java.util.function.Supplier;
import org.quantumstar.core.internal.linalg.ComplexMatrix;
import org.quantumstar.core.internal.linalg.Factoriser;

/**
 * Gives each factorisation to pure Java or to LAPACK, whichever was measured to be faster at its
 * size. The native library is loaded by the first that needs it, and not at all if none does.
 */
final class Factorisers implements Factoriser {
  static final Factoriser FASTEST = new Factorisers();

  /** The smaller side of a matrix from which LAPACK is faster; see docs/performance.md. */
  private static final int LARGE_QR = ComplexMatrix.isVectorised() ? 512 : 64;

  private static final int LARGE_SVD = ComplexMatrix.isVectorised() ? 1024 : 64;

  private static final class Native {
    static final Factoriser IF_PRESENT = orJava(LapackFactoriser::new);
  }

  private Factorisers() {}

  /**
   * Returns a native factoriser if both of its routines run, and else the Java one. A library may
   * load and yet lack them, as the bundled OpenBLAS does on Apple silicon.
   */
  static Factoriser orJava(Supplier<Factoriser> library) {
    try {
      Factoriser loaded = library.get();
      loaded.lowerFactor(ComplexMatrix.identity(1), 1, 0);
      loaded.leadingRows(ComplexMatrix.identity(1), 1, 0);
      return loaded;
    } catch (LinkageError notOnThisPlatform) {
      return JAVA;
    }
  }

  @Override
  public Factor lowerFactor(ComplexMatrix x, int most, double cutoff) {
    int rank = Math.min(x.rows(), x.columns());
    // LAPACK cannot stop early, so it loses where only a few rows are wanted.
    boolean large = rank >= LARGE_QR && most >= rank;
    return (large ? Native.IF_PRESENT : JAVA).lowerFactor(x, most, cutoff);
  }

  @Override
  public Factor leadingRows(ComplexMatrix x, int most, double cutoff) {
    boolean large = Math.min(x.rows(), x.columns()) >= LARGE_SVD;
    return (large ? Native.IF_PRESENT : JAVA).leadingRows(x, most, cutoff);
  }
}
