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
import org.quantumstar.core.internal.simd.Lanes;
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

  private final SharedGrid shared;
  private final InitialState state;
  private final ClosedInfluence below;

  /** The spin in its children's means at G1, and at L0. */
  private final Precession frame;

  private final Precession bareFrame;
  private final ClosedVertex vertex;

  /**
   * Solves the vertex up to the order 1 or 2, with an estimate for so many of a {@link Readout}'s
   * columns.
   */
  ClosedTreeVertex(
      SharedGrid shared,
      SiteValues values,
      ClosedInfluence below,
      int order,
      int columns,
      int threads) {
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
    ClosedSolver.Mean bare = below.inner() == null || order == 2 ? null : solver.mean(below.bare());
    vertex = solver.series(dressed, below.childFields(), order, shared.error(), columns);
    frame = vertex.frame();
    bareFrame = bare == null ? frame : new Precession(shared.lanes(), bare.field(), bare.parts());
  }

  /** Returns the factor by which each panel must shrink for G1, or no factors if none must. */
  double[] shrinkFactors() {
    return vertex.shrinkFactors();
  }

  /**
   * Returns what the spin sends through its edge at the order 1: its dressed mean and its bare
   * kernel.
   */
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
    mean.add(field(coupling, 1, bounded(vertex.terms(1, 0))));
    // The kernel is the bare one, so it lacks all that the children do to any state of the spin.
    ToDoubleFunction<GridPoint> ofKernel =
        point ->
            vertex.g1Envelope(point, Readout.COLUMNS)
                + vertex.estimate(1, point, 1)
                + below.error().at(point, 0.5);
    return new ClosedInfluence(
        List.of(),
        field(coupling, polarization, bareFrame.axes(state.direction())[2]),
        mean,
        new ClosedInfluence.Link(new ChildField(fields, polarization, 1), null),
        InheritedError.sent(
            shared.size(), coupling, point -> estimate(1, point, 1), ofKernel, point -> 0));
  }

  /**
   * Returns the spin's moments at the order 2, for a vertex with all columns. Its kernel is dressed
   * to first order.
   */
  ClosedMoments moments(double allowed) {
    double[][] axes = frame.axes(state.direction());
    List<ComplexArray> modes =
        EmittedModes.of(vertex.kernel().modes(allowed), axes, state.polarization());
    double[] bloch = bounded(vertex.terms(2, 0));
    Lanes.scalar().add(1, bloch, state.polarization(), axes[2], bloch, bloch.length);
    List<Vector3D> initial = Precession.initialAxes(state.direction());
    for (int column = 1; column < Readout.COLUMNS; column++) {
      double[] term = bounded(vertex.terms(2, column));
      for (int k = 0; k < 3; k++) {
        Lanes.scalar()
            .add(1, axes[k], initial.get(k).toArray()[column - 1], term, axes[k], term.length);
      }
    }
    return new ClosedMoments(
        bloch,
        axes,
        state.polarization(),
        ClosedMoments.compressed(modes, allowed),
        point -> estimate(2, point, 1),
        point -> estimate(1, point, Readout.COLUMNS));
  }

  /** Returns the columns of a {@link Readout} at the order 2. */
  public List<Vector3D> evolution(GridPoint point) {
    return vertex.evolution(2, point);
  }

  /** Returns K⟨S⟩ for a multiple of a Bloch vector. */
  static ComplexArray field(SampledCoupling coupling, double factor, double[] bloch) {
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
  public double estimate(int order, GridPoint point, int columns) {
    double own = vertex.estimate(order, point, columns);
    double length =
        columns > 1
            ? 0.5
            : Math.min(0.5, state.polarization() / 2 + vertex.g1Envelope(point, 1) + own);
    return own + below.error().at(point, length);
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
