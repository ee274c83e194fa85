package org.quantumstar.trees.internal.covariance;

import java.util.Optional;
import org.quantumstar.core.internal.graph.BondGraph;
import org.quantumstar.core.internal.graph.LoopRange;
import org.quantumstar.core.internal.graph.Shells;
import org.quantumstar.core.internal.linalg.ComplexMatrix;
import org.quantumstar.core.internal.solve.Heap;
import org.quantumstar.core.internal.solve.ModelScale;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.method.Support;
import org.quantumstar.core.model.Model;

/**
 * The work and the memory of a {@link CovariancePass}, judged from the neighbourhoods of a sample
 * of the spins. Work is in the unit of {@link Support#cost}, and its factors are measured times on
 * one core.
 *
 * @param ends twice the number of bonds
 * @param slots the number of ordered pairs that are kept
 * @param terms the number of terms in all the sums of a {@link SparseFieldCovariance}
 * @param searched the number of ends that the {@link RangeEstimate} passes at hubs, beyond those
 *     terms
 */
record PassCost(double spins, double ends, double slots, double terms, double searched) {
  private static final int SAMPLE = 256;

  /** A term of the sparse product. */
  private static final double PER_TERM = 60;

  /** An end in a search, which is made once in some twenty evaluations. */
  private static final double PER_SEARCHED = 5;

  /** The dense product, for each triple of spins. */
  private static final double PER_TRIPLE = ComplexMatrix.isVectorised() ? 22 : 110;

  /** The rest of the equations and the integrator, for each slot. */
  private static final double PER_SLOT = 1000;

  /** The evaluations for each lifetime of the most damped spin. */
  private static final double STIFF = 13 / CovariancePass.STABLE_STEP;

  /** The drives and the mean fields, for each spin and each end of a bond. */
  private static final double PER_END = 400;

  /**
   * The bytes that the graph and the evaluators of the drives take, for each spin and each bond.
   */
  private static final double OBJECT_BYTES = 700;

  /** Returns the cost of a range on one component of a graph, or on all of it. */
  static PassCost of(BondGraph<?> graph, int range) {
    Shells shells = new Shells(graph);
    int sample = Math.min(SAMPLE, graph.spins());
    double slots = 0;
    double terms = 0;
    double searched = 0;
    for (int k = 0; k < sample; k++) {
      int count = shells.search((int) ((k + 0.5) * graph.spins() / sample), range);
      slots += count;
      for (int place = 0; place < count; place++) {
        int degree = graph.neighbours(shells.spin(place)).length;
        boolean hub = degree > SparseFieldCovariance.BISECTION * count;
        terms += hub ? count : degree;
        searched += hub && !RangeEstimate.isLinear(graph, range) ? degree : 0;
      }
    }
    double weight = (double) graph.spins() / sample;
    double ends = 2.0 * graph.pairs().size();
    // The sample may miss a hub, or count it many times.
    return new PassCost(
        graph.spins(),
        ends,
        range == 1 ? graph.spins() + ends : weight * slots,
        weight * terms,
        weight * searched);
  }

  /** Returns the least cost of a tree, which is that of the range 1. */
  static PassCost ofTree(double spins) {
    return new PassCost(spins, 2 * (spins - 1), 3 * spins - 2, 4 * spins, 0);
  }

  /** Returns about how often a pass evaluates the equations. */
  static double evaluations(Model model, Options options, ConnectedSpins component) {
    ModelScale scale = ModelScale.of(model);
    int levels = Extrapolation.levels(CovariancePass.tolerance(model, options));
    // A step turns the spins by about a radian. A driven segment takes at least two, of 13
    // evaluations each.
    double driven = model.system().isSteadyOnSegments() ? 0 : 16 * scale.segments();
    return (levels * (levels + 1) + 1)
            * (1 + Math.max(component.frames().angle(model), 12 * scale.drivePanels()))
        + STIFF * component.damping().fastest() * model.end()
        + driven
        + 10 * (scale.segments() + model.times().length);
  }

  /** Returns whether the {@link DenseFieldCovariance} is the faster. */
  boolean isDense() {
    return denseProduct() < PER_TERM * terms;
  }

  private double denseProduct() {
    return PER_TRIPLE * spins * spins * (spins + 16);
  }

  /** Returns the work of one evaluation of the equations. */
  double perEvaluation() {
    return Math.min(denseProduct(), PER_TERM * terms)
        + PER_SEARCHED * searched
        + PER_SLOT * slots
        + PER_END * (spins + ends);
  }

  /** Says why the pass does not fit in memory, if it does not. */
  Optional<String> shortage(int range, double tolerance) {
    double unknowns = 9 * (slots + 2 * spins) + ends;
    double numbers =
        Extrapolation.copies(tolerance) * unknowns
            + (FieldCovariance.SLOT + 2) * slots
            + (9 + BondIntegrals.NUMBERS) * ends
            + (isDense() ? 9 * spins * spins : 0);
    String what =
        "the covariance of %.0f spins %s"
            .formatted(spins, range == LoopRange.ALL ? "with --range all" : "to range " + range);
    return Heap.shortage(
            what, Heap.log2(Double.BYTES * numbers + OBJECT_BYTES * (spins + ends / 2)))
        .or(
            () ->
                Optional.of(what + " would not fit in an array")
                    .filter(reason -> 2 * unknowns > 0.9 * Integer.MAX_VALUE));
  }
}
