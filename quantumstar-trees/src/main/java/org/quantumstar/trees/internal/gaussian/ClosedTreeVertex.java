package org.quantumstar.trees.internal.gaussian;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.quantumstar.core.internal.bath.Bath;
import org.quantumstar.core.internal.bath.ChildField;
import org.quantumstar.core.internal.closed.ClosedSolver;
import org.quantumstar.core.internal.closed.ClosedVertex;
import org.quantumstar.core.internal.closed.Readout;
import org.quantumstar.core.internal.simd.ComplexArray;
import org.quantumstar.core.internal.spin.InitialState;
import org.quantumstar.core.internal.spin.Precession;
import org.quantumstar.core.internal.spin.SampledCoupling;
import org.quantumstar.core.internal.time.GridPoint;
import org.quantumstar.core.internal.time.NodeVector;
import org.quantumstar.core.internal.vertex.SharedGrid;
import org.quantumstar.core.internal.vertex.Tolerances;
import org.quantumstar.core.internal.vertex.Vertex;
import org.quantumstar.core.method.Reading;
import org.quantumstar.core.model.SiteValues;

/**
 * One spin of a tree under its children's Gaussian messages, on the closed contour. Not
 * thread-safe.
 */
public final class ClosedTreeVertex {

  /**
   * A kernel that is wrong by δ in ⟨S⟩ moves the parent's ⟨S⟩ by about this times ∫ δ d(R²), for
   * the accumulated coupling R. It is an empirical margin, which {@code TreeObserverTest} checks.
   */
  private static final double KERNEL = 0.25;

  /** The true |⟨S⟩| is at most 1/2, L0 gives at most 1/2, and the {@link #bounded} G1 adds 1/2. */
  private static final double LARGEST_ERROR = 1.5;

  private final SharedGrid shared;
  private final InitialState state;
  private final ClosedInfluence below;

  /** The spin in its children's means at G1, and at L0. */
  private final Precession frame;

  private final Precession bareFrame;
  private final ClosedVertex vertex;

  /** Solves the vertex, with an estimate for so many of a {@link Readout}'s columns. */
  ClosedTreeVertex(
      SharedGrid shared, SiteValues values, ClosedInfluence below, int columns, int threads) {
    this.shared = shared;
    this.below = below;
    Bath bath = Bath.ofSiblings(below.leaves());
    Vertex spin =
        Vertex.inTree(
            shared, values, bath, Tolerances.forExpectations(shared.error(), bath), threads);
    state = spin.state;
    ClosedSolver solver = new ClosedSolver(spin, shared.end());
    shared.requireResolved(below.mean(), 1);
    ClosedSolver.Mean dressed = solver.mean(below.mean());
    ClosedSolver.Mean bare = below.inner() == null ? null : solver.mean(below.bare());
    vertex = solver.series(dressed, below.childFields(), 1, shared.error(), columns);
    frame = vertex.frame();
    bareFrame = bare == null ? frame : new Precession(shared.lanes(), bare.field(), bare.parts());
  }

  /** Returns the factor by which each panel must shrink for G1, or no factors if none must. */
  double[] shrinkFactors() {
    return vertex.shrinkFactors();
  }

  /** Returns what the spin sends through its edge. */
  ClosedInfluence send(SampledCoupling coupling) {
    double[][] axes = frame.axes(state.direction());
    double[][] fields = new double[3][];
    for (int k = 0; k < 3; k++) {
      ComplexArray field = field(coupling, 1, axes[k]);
      shared.requireResolved(field, 1);
      fields[k] = field.re;
    }
    double polarization = state.polarization();
    ComplexArray mean = field(coupling, polarization, axes[2]);
    mean.add(field(coupling, 1, bounded(vertex.g1Term())));
    // The kernel is the bare one, so it lacks all that the children do to any state of the spin.
    RunningBound ofKernel =
        error(
            point ->
                vertex.g1Envelope(point, Readout.COLUMNS)
                    + vertex.estimate(1, point, 1)
                    + inherited(point, 0.5));
    RunningBound accumulated = RunningBound.of(shared.size(), coupling.accumulatedSoFar());
    return new ClosedInfluence(
        List.of(),
        field(coupling, polarization, bareFrame.axes(state.direction())[2]),
        mean,
        new ClosedInfluence.Link(new ChildField(fields, polarization, 1), null),
        error(point -> estimate(1, point, 1)).over(accumulated),
        RunningBound.zero(shared.size()).plus(KERNEL, ofKernel.over(accumulated.squared())));
  }

  /** Returns the largest value so far of an error in the ⟨S⟩ that is sent. */
  private RunningBound error(ToDoubleFunction<GridPoint> estimate) {
    return RunningBound.of(
        shared.size(),
        point -> {
          double error = estimate.applyAsDouble(point);
          return error < LARGEST_ERROR ? error : LARGEST_ERROR;
        });
  }

  /** Returns K⟨S⟩ for a multiple of a Bloch vector. */
  private static ComplexArray field(SampledCoupling coupling, double factor, double[] bloch) {
    return coupling.apply(
        NodeVector.times(factor / 2, new ComplexArray(bloch, new double[bloch.length])));
  }

  /**
   * Returns δ/(1 + |δ|⁴)^¼, which differs from δ only at fifth order. G1 grows without bound past
   * the dephasing time, and would turn the parent ever faster. A smooth bound keeps the result
   * independent of the panels, and of all later times.
   */
  private static double[] bounded(double[] term) {
    ComplexArray delta = new ComplexArray(term, new double[term.length]);
    double[] bounded = new double[term.length];
    for (int node = 0; node < term.length / 3; node++) {
      double factor = 1 / Math.sqrt(Math.hypot(1, NodeVector.squaredLength(delta, node)));
      for (int axis = 0; axis < 3; axis++) {
        int i = NodeVector.index(node, axis);
        bounded[i] = factor * term[i];
      }
    }
    return bounded;
  }

  /** Returns the star's estimate, and what the errors of the children's messages add to it. */
  private double estimate(int order, GridPoint point, int columns) {
    double own = vertex.estimate(order, point, columns);
    double length =
        columns > 1
            ? 0.5
            : Math.min(0.5, state.polarization() / 2 + vertex.g1Envelope(point, 1) + own);
    return own + inherited(point, length);
  }

  /** Returns what those errors add to an ⟨S⟩ of a given length. */
  private double inherited(GridPoint point, double length) {
    return length * below.angleError().at(point) + below.kernelError().at(point);
  }

  /** Returns the root's reading at a time, at the order 0 or 1. */
  public Reading reading(double time, String name, int order, Readout readout) {
    return readout.at(
        shared.grid(), time, name, point -> reading(time, name, order, readout, point));
  }

  private Reading reading(double time, String name, int order, Readout readout, GridPoint point) {
    List<Vector3D> evolution = vertex.evolution(order, point);
    double undressed = 0;
    if (order == 0) {
      List<Vector3D> dressed = evolution;
      evolution =
          Stream.of(state.bloch(), Vector3D.PLUS_I, Vector3D.PLUS_J, Vector3D.PLUS_K)
              .map(initial -> bareFrame.toLab(point, initial))
              .toList();
      for (int c = 0; c < readout.columns(); c++) {
        undressed = Math.max(undressed, evolution.get(c).distance(dressed.get(c)) / 2);
      }
    }
    return readout
        .reading(time, name, evolution, undressed + estimate(order, point, readout.columns()))
        .withCost(0, vertex.messageSize(order));
  }
}
