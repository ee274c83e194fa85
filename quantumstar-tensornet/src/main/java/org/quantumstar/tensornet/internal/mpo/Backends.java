package org.quantumstar.tensornet.internal.mpo;

import java.util.List;
import java.util.function.Supplier;
import org.quantumstar.core.internal.linalg.ComplexMatrix;
import org.quantumstar.core.internal.linalg.ComplexMatrix.Scratch;

/**
 * Gives each operation to Java or to {@link OpenBlas}, whichever {@code BackendBenchmark} measured
 * to be faster at its size. The choice depends on sizes alone, so a run can be repeated to the last
 * digit. The native library is loaded by the first operation that needs it, and not at all if none
 * does.
 */
public final class Backends implements Backend {
  static final Backend FASTEST = new Backends();

  /**
   * The floating-point operations of a task that is worth loading the library for. Java does them
   * in about a quarter of the time that loading takes, and a run has many such tasks.
   */
  private static final double WORTH_LOADING = 1e9;

  /** The shortest side of a real product from which BLAS is faster. */
  private static final int WIDE_PRODUCT = ComplexMatrix.isVectorised() ? 48 : 16;

  /** The smaller side of a real matrix from which LAPACK is faster. */
  private static final int WIDE_QR = ComplexMatrix.isVectorised() ? 256 : 64;

  private static final int WIDE_SVD = ComplexMatrix.isVectorised() ? 128 : 64;

  /** The same for a complex matrix, whose parts have to be interleaved first. */
  private static final int WIDE_COMPLEX_QR = ComplexMatrix.isVectorised() ? 512 : 64;

  private static final int WIDE_COMPLEX_SVD = ComplexMatrix.isVectorised() ? 1024 : 64;

  private static final class Native {
    // A method reference would link the class outside orJava, which must see that fail.
    static final Backend IF_PRESENT = orJava(() -> new OpenBlas());
  }

  private Backends() {}

  /** Returns the backend for a task of about so many floating-point operations. */
  public static Backend forWork(double operations) {
    return operations >= WORTH_LOADING ? FASTEST : IN_JAVA;
  }

  /**
   * Returns a native backend if all of its routines run, and else the Java one. A library may load
   * and yet lack some, as the bundled OpenBLAS does on Apple silicon.
   */
  static Backend orJava(Supplier<Backend> library) {
    try {
      Backend loaded = library.get();
      ComplexMatrix probe = ComplexMatrix.of(1, 2, 3, 0, 4, 0);
      for (ComplexMatrix x : List.of(probe, probe.realPart())) {
        loaded.timesEachBlock(x, x.transpose(), new Scratch());
        loaded.lowerFactor(x.copy(), 1, 0);
        loaded.leadingRows(x, 1, 0);
      }
      return loaded;
    } catch (LinkageError notOnThisPlatform) {
      return IN_JAVA;
    }
  }

  @Override
  public ComplexMatrix timesEachBlock(ComplexMatrix left, ComplexMatrix right, Scratch scratch) {
    int side = Math.min(left.rows(), Math.min(left.columns(), right.columns()));
    return choose(left.isReal() && right.isReal() && side >= WIDE_PRODUCT)
        .timesEachBlock(left, right, scratch);
  }

  @Override
  public Factor lowerFactor(ComplexMatrix x, int most, double cutoff) {
    int rank = Math.min(x.rows(), x.columns());
    // LAPACK cannot stop early, so it loses where only a few rows are wanted.
    boolean wide =
        x.isReal() ? rank >= WIDE_QR && most >= rank / 2 : rank >= WIDE_COMPLEX_QR && most >= rank;
    return choose(wide).lowerFactor(x, most, cutoff);
  }

  @Override
  public Factor leadingRows(ComplexMatrix x, int most, double cutoff) {
    int rank = Math.min(x.rows(), x.columns());
    return choose(x.isReal() ? rank >= WIDE_SVD && most >= rank / 8 : rank >= WIDE_COMPLEX_SVD)
        .leadingRows(x, most, cutoff);
  }

  private static Backend choose(boolean wide) {
    return wide ? Native.IF_PRESENT : IN_JAVA;
  }
}
