package org.quantumstar.oracles.internal.statevector;

import java.util.List;
import org.quantumstar.core.internal.support.TaskPool;
import org.quantumstar.core.method.Progress;
import org.quantumstar.core.model.Model;
import org.quantumstar.core.model.Segment;
import org.quantumstar.oracles.internal.NotApplicableException;
import org.quantumstar.oracles.internal.OraclePlan;
import org.quantumstar.oracles.internal.Timeline;

/** The Hilbert space of some coupled spins. Immutable. */
public final class Space {
  private static final int LONGEST_ARRAY = Integer.MAX_VALUE - 64;
  private static final int SAMPLED_LEGS = 32;

  private final Layout layout;

  /** Solves the problem on one space. */
  @FunctionalInterface
  public interface Solver<T> {
    /** Returns the answer, given the error that is allowed in it. */
    T solve(Space space, TaskPool pool, double tolerance, Progress progress);
  }

  private Space(Layout layout) {
    this.layout = layout;
  }

  static Space of(List<Node> nodes) {
    return new Space(new Layout(nodes, false));
  }

  /** Returns a space in which {@link #root} can read the root. */
  static Space withRootOutermost(List<Node> nodes) {
    return new Space(new Layout(nodes, true));
  }

  /** Refuses this space if so many of its vectors do not fit in memory. */
  void requireRoom(String what, int vectors) {
    // The patterns of a stencil take four rows' worth, where rows are long enough to count.
    OraclePlan.requireBytes(what, 8.0 * vectors * layout.length() + 32.0 * layout.width());
  }

  /** Refuses a space of 2^bits amplitudes that is too large even to lay out. */
  static void require(String what, double bits, int vectors) {
    OraclePlan.requireLog2Bytes(what, bits + Math.log(16.0 * vectors) / Math.log(2));
    // Padding and margins can double the array of a single large spin.
    if (Math.pow(2, bits + 1) * 1.99 > LONGEST_ARRAY) {
      throw new NotApplicableException(what + " would have more than the limit of 2^29 amplitudes");
    }
  }

  List<Node> nodes() {
    return layout.nodes();
  }

  /** Returns the number of amplitudes. */
  public long dimension() {
    return (long) layout.rows() * layout.columns();
  }

  /** Returns about how many operations one product with H takes. */
  public double productCost() {
    return productCost((double) dimension(), 1);
  }

  /** Returns that number for so many amplitudes in all, held in so many spaces like this one. */
  double productCost(double amplitudes, double spaces) {
    return layout.nodes().size() * (40 * amplitudes + 2000 * spaces);
  }

  /** Returns about how many operations it takes to read the answer at a model's times. */
  public double outputCost(Model model) {
    return 400.0 * layout.nodes().size() * model.times().length;
  }

  /** Returns a rough bound on ∫‖H‖ dt, kicks included. */
  public double action(Timeline timeline) {
    Coefficients coefficients = new Coefficients(layout.nodes());
    List<Segment> legs = timeline.sample(SAMPLED_LEGS);
    double sum = 0;
    for (Segment leg : legs) {
      // An odd place, as a drive that is singular tends to be so at a round one.
      coefficients.load(leg, leg.length() / Math.E);
      sum += coefficients.normBound() * leg.length();
    }
    return sum * timeline.legs().size() / Math.max(1, legs.size());
  }

  /** Returns what reads the root from a state vector. */
  public RootProbe root(TaskPool pool) {
    return new RootProbe(layout, pool);
  }

  /** Returns the Hamiltonian on this space. */
  public Hamiltonian hamiltonian(TaskPool pool) {
    return hamiltonian(pool, RowKernel.FASTEST);
  }

  Hamiltonian hamiltonian(TaskPool pool, RowKernel kernel) {
    return new Hamiltonian(layout, pool, kernel);
  }
}
