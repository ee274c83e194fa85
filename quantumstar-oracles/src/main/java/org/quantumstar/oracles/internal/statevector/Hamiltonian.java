package org.quantumstar.oracles.internal.statevector;

import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.quantumstar.core.internal.support.TaskPool;
import org.quantumstar.core.model.Segment;
import org.quantumstar.oracles.internal.Vectors;

/** H(t) as an operator on state vectors. No matrix is stored. Not thread-safe. */
public final class Hamiltonian {
  private static final int AMPLITUDES_PER_TASK = 1 << 13;

  final StateLayout layout;
  private final TaskPool pool;
  private final RowKernel kernel;
  private final Stencil stencil;
  private final Coefficients coefficients;
  private final Vectors vectors;
  private final ProductState start;
  private final double[] re;
  private final double[] im;

  /** The working memory that no task is using. */
  private final Queue<Stencil.Scratch> idle = new ConcurrentLinkedQueue<>();

  Hamiltonian(StateLayout layout, TaskPool pool, RowKernel kernel) {
    this.layout = layout;
    this.pool = pool;
    this.kernel = kernel;
    coefficients = new Coefficients(layout);
    stencil = new Stencil(layout, coefficients);
    vectors = new Vectors(pool, Math.toIntExact(layout.length()));
    start = new ProductState(layout);
    re = new double[coefficients.re.length + 1];
    im = new double[re.length];
  }

  public Vectors vectors() {
    return vectors;
  }

  /** Returns a new vector that holds Ψ₀. */
  public double[] initialState() {
    double[] state = vectors.zeros();
    start.write(state);
    return state;
  }

  ProductState start() {
    return start;
  }

  /** Sets H to its value at an offset on a segment, and returns a bound on ‖H‖ there. */
  public double moveTo(Segment segment, double offset) {
    return coefficients.load(segment, offset);
  }

  /** Adds H·in to another vector. */
  public void addProduct(double[] in, double[] out) {
    add(1, 0, 0, in, out);
  }

  /** Adds −i·duration·(H − energy)·in to another vector. */
  public void addFlow(double duration, double energy, double[] in, double[] out) {
    add(0, -duration, energy, in, out);
  }

  private void add(double factorRe, double factorIm, double energy, double[] in, double[] out) {
    int constant = re.length - 1;
    for (int k = 0; k < constant; k++) {
      re[k] = factorRe * coefficients.re[k] - factorIm * coefficients.im[k];
      im[k] = factorRe * coefficients.im[k] + factorIm * coefficients.re[k];
    }
    re[constant] = -energy * factorRe;
    im[constant] = -energy * factorIm;
    int rows = Math.max(1, AMPLITUDES_PER_TASK / layout.width);
    pool.forEach(
        (layout.rows + rows - 1) / rows,
        task -> {
          Stencil.Scratch scratch =
              Objects.requireNonNullElseGet(idle.poll(), () -> stencil.new Scratch());
          stencil.apply(
              re,
              im,
              kernel,
              in,
              out,
              task * rows,
              Math.min(layout.rows, (task + 1) * rows),
              scratch);
          idle.add(scratch);
        });
  }
}
