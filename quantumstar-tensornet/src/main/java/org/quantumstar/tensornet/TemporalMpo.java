package org.quantumstar.tensornet;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.factory.Nd4j;
import org.quantumstar.tensornet.internal.mpo.Mpo;
import org.quantumstar.tensornet.internal.mpo.Npy;
import org.quantumstar.tensornet.internal.mpo.Truncation;

/**
 * An influence matrix: the effect of some leaves on the root, as a matrix-product operator along
 * time,
 *
 * <pre>F = exp(logScale) · W_0 W_1 … W_{n−1},   W_k[left, root out, root in, right].</pre>
 *
 * <p>Get one from {@link SlicedStar#leaf}, or from a message of the method {@code hybrid}. For
 * expectation values the chain is folded: the root then has the four levels r_a of ρ = ½ Σ r_a σ_a,
 * with σ_0 = 1, and all entries are real. A method that takes {@code chi} and {@code cutoff}
 * returns a chain in canonical form with no bond above {@code chi}, having also dropped, at each
 * bond, singular values whose squares add up to at most {@code cutoff} of the whole. Those at the
 * level of rounding are always dropped. Immutable and thread-safe.
 */
public final class TemporalMpo {
  private final Mpo chain;

  TemporalMpo(Mpo chain) {
    this.chain = chain;
  }

  Mpo chain() {
    return chain;
  }

  /**
   * Returns the slice-wise product with leaves that come later in the order of the gates.
   *
   * @throws IllegalArgumentException if the two come from different {@link SlicedStar}s
   */
  public TemporalMpo times(TemporalMpo later, int chi, double cutoff) {
    return new TemporalMpo(chain.then(later.chain, truncation(chi, cutoff)));
  }

  /** Returns the product of one or more copies, in O(log copies) products. */
  public TemporalMpo power(long copies, int chi, double cutoff) {
    if (copies < 1) {
      throw new IllegalArgumentException("copies must be at least 1, not " + copies);
    }
    return new TemporalMpo(chain.power(copies, truncation(chi, cutoff)));
  }

  /** Returns this influence, truncated. */
  public TemporalMpo truncated(int chi, double cutoff) {
    return new TemporalMpo(chain.compressed(truncation(chi, cutoff)));
  }

  /**
   * Returns the same influence in canonical form: from the second on, each tensor has orthonormal
   * rows, and the first has norm 1. The norm is the one in which the splitting truncates.
   */
  public TemporalMpo canonical() {
    return new TemporalMpo(chain.compressed(Truncation.NONE));
  }

  private static Truncation truncation(int chi, double cutoff) {
    if (chi < 1 || !(cutoff >= 0 && cutoff <= 1)) {
      throw new IllegalArgumentException(
          "chi must be at least 1 and the cutoff between 0 and 1, not " + chi + " and " + cutoff);
    }
    return new Truncation(Math.min(chi, Truncation.WIDEST), cutoff);
  }

  /** Returns the number of tensors: one per slice, and one per instant with kicks. */
  public int length() {
    return chain.axis().slices();
  }

  /** Returns the bond dimension between each two tensors. */
  public List<Integer> bonds() {
    return IntStream.range(1, length()).mapToObj(chain::bond).toList();
  }

  /** Returns the paper's count of complex parameters, Σ 4·χ_k·χ_{k+1}. */
  public long parameterCount() {
    return IntStream.range(0, length()).mapToLong(chain::parameters).sum();
  }

  /** Returns the relative weights that were discarded on the way to this chain, added up. */
  public double discardedWeight() {
    return chain.discarded();
  }

  /** Returns the logarithm of the factor before the tensors: in canonical form, of the norm. */
  public double logScale() {
    return chain.logScale(length());
  }

  /**
   * Returns a copy of a tensor, of shape [left, out, in, right, 2]. ND4J has no complex type, so
   * the last axis holds the real and the imaginary part. This loads ND4J's native library.
   *
   * @throws UnsupportedOperationException where there is none
   */
  public INDArray tensor(int slice) {
    long[] shape = shape(slice);
    try {
      return Nd4j.createFromArray(chain.plainTensor(slice).interleaved())
          .reshape('c', shape[0], shape[1], shape[2], shape[3], 2);
    } catch (LinkageError absent) {
      throw new UnsupportedOperationException(
          "ND4J has no native library for this platform; writeNpy needs none", absent);
    }
  }

  /** Writes a tensor as a NumPy {@code .npy} file: complex, of shape [left, out, in, right]. */
  public void writeNpy(int slice, OutputStream out) throws IOException {
    long[] shape = shape(slice);
    Npy.write(chain.plainTensor(slice).interleaved(), shape, out);
  }

  private long[] shape(int slice) {
    int levels = chain.axis().basis().levels();
    return new long[] {
      chain.bond(Objects.checkIndex(slice, length())), levels, levels, chain.bond(slice + 1)
    };
  }
}
