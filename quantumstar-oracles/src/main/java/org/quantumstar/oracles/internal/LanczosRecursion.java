package org.quantumstar.oracles.internal;

import java.util.Arrays;
import java.util.function.BiConsumer;

/**
 * The Lanczos recursion, which writes H as a tridiagonal matrix on the Krylov space of a vector. It
 * holds two vectors. Not thread-safe.
 */
public final class LanczosRecursion {
  private final Vectors vectors;
  private final BiConsumer<double[], double[]> addProduct;
  private double[] current;
  private double[] next;
  private double[] alpha = new double[64];
  private double[] beta = new double[64];
  private int size;
  private double scale;

  /**
   * Starts from a unit vector, which is overwritten.
   *
   * @param addProduct adds H times its first argument to its second
   */
  public LanczosRecursion(
      Vectors vectors, BiConsumer<double[], double[]> addProduct, double[] start) {
    this.vectors = vectors;
    this.addProduct = addProduct;
    current = start;
    next = vectors.zeros();
  }

  /**
   * Adds a row to the matrix, and returns the off-diagonal element that follows it. If that is
   * zero, no further step may be taken.
   */
  public double step() {
    if (size > 0) {
      vectors.combine(0, next, 1 / beta[size - 1], next);
      vectors.combine(0, current, -beta[size - 1], current);
      double[] spare = current;
      current = next;
      next = spare;
    }
    if (size == alpha.length) {
      alpha = Arrays.copyOf(alpha, 2 * size);
      beta = Arrays.copyOf(beta, 2 * size);
    }
    addProduct.accept(current, next);
    alpha[size] = vectors.dot(current, next);
    vectors.combine(-alpha[size], current, 1, next);
    beta[size] = vectors.norm(next);
    scale = Math.max(scale, Math.abs(alpha[size]) + 2 * beta[size]);
    return beta[size++];
  }

  /** Returns about the norm of the matrix so far. */
  public double scale() {
    return scale;
  }

  /** Decomposes the matrix so far. */
  public Tridiagonal matrix() {
    return new Tridiagonal(alpha, beta, size);
  }
}
