package org.quantumstar.oracles.internal.statevector;

import java.util.List;
import java.util.function.DoubleConsumer;
import org.quantumstar.core.internal.solve.Heap;
import org.quantumstar.core.internal.support.TaskPool;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.model.Model;
import org.quantumstar.core.model.Segment;
import org.quantumstar.core.model.Site;
import org.quantumstar.oracles.internal.NotApplicableException;
import org.quantumstar.oracles.internal.OraclePlan;
import org.quantumstar.oracles.internal.RootStates;
import org.quantumstar.oracles.internal.Timeline;

/** The Hilbert space of some coupled spins, and the memory and time that work on it takes. */
public record HilbertSpace(StateLayout layout) {
  private static final int LONGEST_ARRAY = Integer.MAX_VALUE - 64;
  private static final int SAMPLED_SEGMENTS = 32;

  /** Solves the problem on one space. */
  @FunctionalInterface
  public interface Solver<T> {
    /** Returns the answer, given the error that is allowed in it. */
    T solve(HilbertSpace space, TaskPool pool, double tolerance, DoubleConsumer progress);
  }

  /** Refuses this space if so many of its vectors do not fit in memory. */
  void requireRoom(String what, int vectors) {
    // The patterns of a stencil take four rows' worth, where rows are long enough to count.
    OraclePlan.requireBytes(what, 8.0 * vectors * layout.length() + 32.0 * layout.width);
  }

  /** Refuses a space of 2^bits amplitudes that is too large even to lay out. */
  static void require(String what, double bits, int vectors) {
    OraclePlan.requireLog2Bytes(what, bits + Heap.log2(16.0 * vectors));
    // Padding and margins can double the array of a single large spin.
    if (Math.pow(2, bits + 1) * 1.99 > LONGEST_ARRAY) {
      throw new NotApplicableException(what + " would have more than the limit of 2^29 amplitudes");
    }
  }

  /** Returns the number of amplitudes. */
  public long dimension() {
    return (long) layout.rows * layout.columns;
  }

  /** Returns about how many operations one product with H takes. */
  public double productCost() {
    return productCost((double) dimension(), 1);
  }

  /** Returns that number for so many amplitudes in all, held in so many spaces like this one. */
  double productCost(double amplitudes, double spaces) {
    return Math.max(layout.nodes.size(), layout.couplings.size() + 1)
        * (40 * amplitudes + 2000 * spaces);
  }

  /** Returns about how many operations it takes to read the answer at a model's times. */
  public double outputCost(Model model) {
    return 400.0 * layout.nodes.size() * model.times().length;
  }

  /** Returns a rough bound on ∫‖H‖ dt, kicks included. */
  public double normIntegral(Timeline timeline) {
    Coefficients coefficients = new Coefficients(layout);
    List<Segment> segments = timeline.sample(SAMPLED_SEGMENTS);
    double sum = 0;
    for (Segment segment : segments) {
      // Not a round fraction of the segment, where a drive is more likely to be singular.
      sum += coefficients.load(segment, segment.length() / Math.E) * segment.length();
    }
    return sum * timeline.segments().size() / Math.max(1, segments.size());
  }

  /** The layout must have the root outermost. */
  public RootProbe root(TaskPool pool, Options options) {
    Site root = layout.nodes.get(0).site();
    return root.isSpinHalf()
        ? new BlochProbe(layout, pool)
        : new MatrixProbe(layout, pool, new RootStates(root, options));
  }

  public Hamiltonian hamiltonian(TaskPool pool) {
    return new Hamiltonian(layout, pool, RowKernel.FASTEST);
  }
}
