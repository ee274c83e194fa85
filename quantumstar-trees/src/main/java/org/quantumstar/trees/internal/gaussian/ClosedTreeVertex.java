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
import org.quantumstar.core.internal.time.Gauss;
import org.quantumstar.core.internal.time.GridPoint;
import org.quantumstar.core.internal.time.NodeVector;
import org.quantumstar.core.internal.vertex.SharedGrid;
import org.quantumstar.core.internal.vertex.Tolerances;
import org.quantumstar.core.internal.vertex.Vertex;
import org.quantumstar.core.method.Reading;
import org.quantumstar.core.model.SiteValues;

/**
 * The star's computation on the closed contour at one spin of a tree, whose leaves are its
 * children's messages. Not thread-safe.
 */
public final class ClosedTreeVertex {
  /** A kernel that is wrong by δ in ⟨S⟩ moves the parent's by about this times ∫ δ d(reach²). */
  private static final double KERNEL = 0.25;

  private final SharedGrid panels;
  private final InitialState state;
  private final ClosedInfluence below;

  /** The spin in its children's means at G1, and at L0. */
  private final Precession frame;

  private final Precession bareFrame;
  private final ClosedVertex vertex;

  /** Solves the vertex, with an estimate for so many of a {@link Readout}'s columns. */
  ClosedTreeVertex(
      SharedGrid panels, SiteValues site, ClosedInfluence below, int columns, int threads) {
    this.panels = panels;
    this.below = below;
    Bath bath = Bath.ofSiblings(below.leaves());
    Vertex spin =
        Vertex.inTree(
            panels, site, bath, Tolerances.forExpectations(panels.error(), bath), threads);
    state = spin.state;
    ClosedSolver solver = new ClosedSolver(spin, panels.end());
    panels.requireResolved(below.mean(), 1);
    ClosedSolver.Mean dressed = solver.mean(below.mean());
    ClosedSolver.Mean bare = below.inner() == null ? null : solver.mean(below.bare());
    vertex = solver.series(dressed, below.sources(), 1, panels.error(), columns);
    frame = vertex.frame();
    bareFrame = bare == null ? frame : new Precession(panels.lanes(), bare.field(), bare.parts());
  }

  /** Returns the factor by which each panel must shrink for G1, or no factors if none must. */
  double[] shortfall() {
    return vertex.shortfall();
  }

  /** Returns what the spin sends through its edge. */
  ClosedInfluence send(SampledCoupling edge) {
    double[][] axes = frame.axes(state.direction());
    double[][] fields = new double[3][];
    for (int k = 0; k < 3; k++) {
      ComplexArray field = force(edge, 1, axes[k]);
      panels.requireResolved(field, 1);
      fields[k] = field.re;
    }
    double polarization = state.polarization();
    ComplexArray mean = force(edge, polarization, axes[2]);
    mean.add(force(edge, 1, bounded(vertex.firstTerm())));
    // The kernel is the bare one, so it lacks all that the children do to any state of the spin.
    RunningBound ofKernel =
        error(
            stop ->
                vertex.firstEnvelope(stop, Readout.COLUMNS)
                    + vertex.estimate(1, stop, 1)
                    + inherited(stop, 0.5));
    RunningBound reach = RunningBound.of(panels.size(), edge.reachSoFar());
    return new ClosedInfluence(
        List.of(),
        force(edge, polarization, bareFrame.axes(state.direction())[2]),
        mean,
        new ClosedInfluence.Link(new ChildField(fields, polarization, 1), null),
        error(stop -> estimate(1, stop, 1)).over(reach),
        RunningBound.zero(panels.size()).plus(KERNEL, ofKernel.over(reach.squared())));
  }

  /** No ⟨S⟩ that is sent is wrong by more than 1.5. */
  private RunningBound error(ToDoubleFunction<GridPoint> estimate) {
    return RunningBound.of(
        panels.size(),
        stop -> {
          double error = estimate.applyAsDouble(stop);
          return error < 1.5 ? error : 1.5;
        });
  }

  /** Returns K⟨S⟩ for a multiple of a Bloch vector. */
  private static ComplexArray force(SampledCoupling edge, double factor, double[] bloch) {
    return edge.apply(
        NodeVector.times(factor / 2, new ComplexArray(bloch, new double[bloch.length])));
  }

  /**
   * Returns δ/(1 + |δ|⁴)^¼, which differs from δ only at fifth order. G1 grows without bound past
   * the dephasing time, and would turn the parent ever faster. A smooth bound keeps the result
   * independent of the panels, and of all later times.
   */
  private static double[] bounded(double[] term) {
    double[] bounded = new double[term.length];
    for (int node = 0; node < term.length / 3; node++) {
      int x = NodeVector.index(node / Gauss.NODES, 0, node % Gauss.NODES);
      int y = x + Gauss.NODES;
      int z = y + Gauss.NODES;
      double square = term[x] * term[x] + term[y] * term[y] + term[z] * term[z];
      double factor = 1 / Math.sqrt(Math.hypot(1, square));
      bounded[x] = factor * term[x];
      bounded[y] = factor * term[y];
      bounded[z] = factor * term[z];
    }
    return bounded;
  }

  /** Returns the star's estimate, and what the errors of the children's messages add to it. */
  private double estimate(int order, GridPoint stop, int columns) {
    double own = vertex.estimate(order, stop, columns);
    double length =
        columns > 1
            ? 0.5
            : Math.min(0.5, state.polarization() / 2 + vertex.firstEnvelope(stop, 1) + own);
    return own + inherited(stop, length);
  }

  /** Returns what those errors add to an ⟨S⟩ of a given length. */
  private double inherited(GridPoint stop, double length) {
    return length * below.turn().at(stop) + below.noise().at(stop);
  }

  /** Returns the root's reading at a time, at the order 0 or 1. */
  public Reading reading(double time, String name, int order, Readout readout) {
    return readout.at(panels.grid(), time, name, stop -> reading(time, name, order, readout, stop));
  }

  private Reading reading(double time, String name, int order, Readout readout, GridPoint stop) {
    List<Vector3D> evolution = vertex.evolution(order, stop);
    double undressed = 0;
    if (order == 0) {
      List<Vector3D> dressed = evolution;
      evolution =
          Stream.of(state.bloch(), Vector3D.PLUS_I, Vector3D.PLUS_J, Vector3D.PLUS_K)
              .map(initial -> bareFrame.toLab(stop, initial))
              .toList();
      for (int c = 0; c < readout.columns(); c++) {
        undressed = Math.max(undressed, evolution.get(c).distance(dressed.get(c)) / 2);
      }
    }
    return readout
        .reading(time, name, evolution, undressed + estimate(order, stop, readout.columns()))
        .withCost(0, vertex.messageSize(order));
  }
}
