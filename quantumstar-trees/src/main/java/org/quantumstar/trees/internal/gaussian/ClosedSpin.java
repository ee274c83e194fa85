package org.quantumstar.trees.internal.gaussian;

import java.util.BitSet;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.quantumstar.core.internal.bath.Bath;
import org.quantumstar.core.internal.bath.Children;
import org.quantumstar.core.internal.bath.MeanSums;
import org.quantumstar.core.internal.bath.Pass;
import org.quantumstar.core.internal.bath.Source;
import org.quantumstar.core.internal.bath.Stops;
import org.quantumstar.core.internal.contour.ClosedVertex;
import org.quantumstar.core.internal.contour.Readout;
import org.quantumstar.core.internal.lanes.ComplexArray;
import org.quantumstar.core.internal.recipe.Site;
import org.quantumstar.core.internal.time.Gauss;
import org.quantumstar.core.internal.time.Stop;
import org.quantumstar.core.internal.weak.Mixture;
import org.quantumstar.core.internal.weak.Precession;
import org.quantumstar.core.internal.weak.SpinField;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.method.Progress;
import org.quantumstar.core.method.Reading;

/**
 * The star's computation on the closed contour at one spin of a tree, whose leaves are its
 * children's messages. Not thread-safe.
 */
public final class ClosedSpin {
  /** A kernel that is wrong by δ in ⟨S⟩ moves the parent's by about this times ∫ δ d(reach²). */
  private static final double KERNEL = 0.25;

  private final Panels panels;
  private final Mixture state;
  private final ClosedInfluence below;

  /** The spin in its children's means at G1, and at L0. */
  private final Precession frame;

  private final Precession bareFrame;
  private final ClosedVertex vertex;

  /** Solves the vertex, with an estimate for so many of a {@link Readout}'s columns. */
  ClosedSpin(Panels panels, Site site, ClosedInfluence below, int columns, int threads) {
    this.panels = panels;
    this.below = below;
    state = Mixture.of(site);
    SpinField own = SpinField.of(site, panels.grid());
    Bath bath = Bath.ofBroods(below.leaves());
    Stops stops = new Stops(panels.grid(), List.of(panels.end()));
    MeanSums sums = MeanSums.of(bath, pass(1 + bath.size(), threads), stops, new BitSet(), 1);
    panels.shrinkBy(sums.resolution().shortfall(own, panels.error()));
    panels.requireResolved(below.mean(), 1);
    frame = precess(sums.forwardField(own, 0), below.mean());
    bareFrame = below.inner() == null ? frame : precess(sums.forwardField(own, 0), below.bare());
    Children children = new Children(bath, below.sources(), stops);
    vertex = new ClosedVertex(pass(1, threads), children, frame, state, 1, panels.error(), columns);
  }

  /** Returns a pass in which the errors of so many leaves add up. */
  private Pass pass(double leaves, int threads) {
    double accuracy = Math.max(1e-17, 4e-3 * panels.error() / panels.size() / leaves);
    return new Pass(panels.lanes(), accuracy, threads, Progress.NONE);
  }

  private Precession precess(SpinField field, ComplexArray inner) {
    field.add(inner);
    return new Precession(panels.lanes(), field, panels.follow(field, state).parts());
  }

  /** Returns the factor by which each panel must shrink for G1, or no factors if none must. */
  double[] shortfall() {
    return vertex.shortfall();
  }

  /** Returns what the spin sends through its edge. */
  ClosedInfluence send(Edge edge) {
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
    Growth ofKernel =
        error(
            stop ->
                vertex.firstEnvelope(stop, Readout.COLUMNS)
                    + vertex.estimate(1, stop, 1)
                    + inherited(stop, 0.5));
    Growth reach = edge.reachSoFar();
    return new ClosedInfluence(
        List.of(),
        force(edge, polarization, bareFrame.axes(state.direction())[2]),
        mean,
        new ClosedInfluence.Link(new Source(fields, polarization, 1), null),
        error(stop -> estimate(1, stop, 1)).over(reach),
        Growth.zero(panels.size()).plus(KERNEL, ofKernel.over(reach.squared())));
  }

  /** No ⟨S⟩ that is sent is wrong by more than 1.5. */
  private Growth error(ToDoubleFunction<Stop> estimate) {
    return Growth.of(
        panels.size(),
        stop -> {
          double error = estimate.applyAsDouble(stop);
          return error < 1.5 ? error : 1.5;
        });
  }

  /** Returns K⟨S⟩ for a multiple of a Bloch vector. */
  private static ComplexArray force(Edge edge, double factor, double[] bloch) {
    return edge.apply(
        Functions.times(factor / 2, new ComplexArray(bloch, new double[bloch.length])));
  }

  /**
   * Returns δ/(1 + |δ|⁴)^¼, which differs from δ only at fifth order. G1 grows without bound past
   * the dephasing time, and would turn the parent ever faster. A smooth bound keeps the result
   * independent of the panels, and of all later times.
   */
  private static double[] bounded(double[] term) {
    double[] bounded = new double[term.length];
    for (int node = 0; node < term.length / 3; node++) {
      int x = SpinField.index(node / Gauss.NODES, 0, node % Gauss.NODES);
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
  private double estimate(int order, Stop stop, int columns) {
    double own = vertex.estimate(order, stop, columns);
    double length =
        columns > 1
            ? 0.5
            : Math.min(0.5, state.polarization() / 2 + vertex.firstEnvelope(stop, 1) + own);
    return own + inherited(stop, length);
  }

  /** Returns what those errors add to an ⟨S⟩ of a given length. */
  private double inherited(Stop stop, double length) {
    return length * below.turn().at(stop) + below.noise().at(stop);
  }

  /** Returns the root's reading at a time after the start, at the order 0 or 1. */
  public Reading reading(double time, String name, int order, Options options) {
    Readout readout = new Readout(state, options);
    Stop stop = panels.grid().locate(panels.grid().moment(time));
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
