package org.quantumstar.trees.internal.loops;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.quantumstar.core.internal.time.Grid;
import org.quantumstar.core.internal.time.Panel;

/**
 * Follows one solution of the mean field from short times to long ones. It is asked for windows
 * that never get shorter. Not thread-safe.
 */
final class Continuation {
  /** The coupling angle between two times at which the mean field is solved on the way. */
  private static final double STEP = 1;

  private static final int MOST_STEPS = 16;

  /**
   * A solution on the whole window.
   *
   * @param frames those of the first guess, if the iteration failed
   */
  record Solution(WeakFrames frames, MeanFieldSolver.Outcome outcome) {}

  /** The latest means that converged, and their grid. */
  private double[] latest = new double[0];

  private @Nullable Grid latestGrid;

  /** Solves the mean field on a solver's whole window, to an error in log A. */
  Solution solve(MeanFieldSolver solver, double allowed) {
    SampledGraph graph = solver.graph;
    double[] means = graph.initialMeans();
    int known = carryOver(graph, means);
    double step = Math.max(STEP, solver.largestAngle() / MOST_STEPS);
    double angle = 0;
    for (int p = known; p < graph.panels; p++) {
      int panel = p;
      double more =
          IntStream.range(0, graph.spins)
              .mapToDouble(spin -> graph.couplingAngle(panel, spin))
              .max()
              .orElse(0);
      if (angle > 0 && angle + more > step) {
        double[] trial = means.clone();
        if (solver.convergesRoughly(trial, p)) {
          means = trial;
          extend(graph, means, p);
        }
        angle = 0;
      }
      angle += more;
    }
    MeanFieldSolver.Outcome outcome = solver.iterate(means, graph.panels, allowed);
    if (!outcome.converged()) {
      means = new double[means.length];
      outcome = solver.iterate(means, graph.panels, allowed);
    }
    if (!outcome.converged()) {
      return new Solution(solver.frames(graph.initialMeans()), outcome);
    }
    latest = means;
    latestGrid = graph.grid;
    return new Solution(solver.frames(means), outcome);
  }

  /**
   * Interpolates the latest solution, holds its last value from its end on, and returns the number
   * of panels that it covers.
   */
  private int carryOver(SampledGraph graph, double[] means) {
    Grid old = latestGrid;
    if (old == null) {
      return 0;
    }
    int known = 0;
    int source = 0;
    for (int p = 0; p < graph.panels; p++) {
      Panel panel = graph.grid.panel(p);
      for (int j = 0; j < Nodes.COUNT; j++) {
        while (source < old.size() - 1 && fraction(old.panel(source), panel, Nodes.POINTS[j]) > 1) {
          source++;
        }
        double fraction = fraction(old.panel(source), panel, Nodes.POINTS[j]);
        known = fraction <= 1 && j == Nodes.COUNT - 1 ? p + 1 : known;
        double[] weights = Nodes.valueAt(Math.min(1, fraction));
        for (int k = 0; k < graph.vector(1, 0); k += Nodes.COUNT) {
          means[graph.vector(p, 0) + k + j] =
              Nodes.apply(weights, 0, latest, graph.vector(source, 0) + k);
        }
      }
    }
    return known;
  }

  /**
   * Returns the fraction of an old panel at which a place on a new one lies. It is above 1 if the
   * place is later.
   */
  private static double fraction(Panel old, Panel panel, double place) {
    if (old.stretch() < panel.stretch()) {
      return 2;
    }
    return old.isKick()
        ? (panel.position(place).fraction() - old.from()) / (old.to() - old.from())
        : (panel.time(place) - old.time(0)) / old.scale();
  }

  /** Holds the last value on the first panels for all later ones. */
  private static void extend(SampledGraph graph, double[] means, int panels) {
    for (int p = panels; p < graph.panels; p++) {
      for (int k = 0; k < graph.vector(1, 0); k += Nodes.COUNT) {
        int at = graph.vector(p, 0) + k;
        Arrays.fill(
            means, at, at + Nodes.COUNT, means[graph.vector(panels - 1, 0) + k + Nodes.COUNT - 1]);
      }
    }
  }
}
