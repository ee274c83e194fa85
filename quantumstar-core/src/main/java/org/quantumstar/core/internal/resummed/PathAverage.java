package org.quantumstar.core.internal.resummed;

import static org.quantumstar.core.internal.resummed.Noise.PATHS;
import static org.quantumstar.core.internal.time.Gauss.NODES;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.quantumstar.core.internal.closed.BlochTrajectory;
import org.quantumstar.core.internal.diagrams.Modes;
import org.quantumstar.core.internal.solve.Heap;
import org.quantumstar.core.internal.support.TaskPool;
import org.quantumstar.core.internal.time.GridPoint;

/**
 * The mean of some terms over the paths of a {@link Noise}. Independent replicas give its sampling
 * error. Each is summed by one thread, so the result does not depend on their number.
 */
final class PathAverage {
  /** The replicas of a mean that is a part of the result. */
  static final int REPLICAS = 8;

  /**
   * Its error is given as so many standard errors: Student's 99% interval for that many replicas.
   */
  private static final double CONFIDENCE = 3.5;

  private static final int MOST_BLOCKS = 1 << 14;

  /** What is computed along each path, in that path's own frame. Not thread-safe. */
  interface Terms {
    /** Starts a block at t = 0. It may multiply the weights of the paths by its own. */
    default void begin(int block, double[] weights) {}

    /** Crosses the panel that the paths have just solved. */
    default void cross(Noise.Paths paths, int panel) {}

    double[][] get(int term, int column);
  }

  /**
   * How the paths of a mean are laid out.
   *
   * @param rules how many independent sets of points share a replica: a power of two
   * @param blocks the fewest blocks that make a replica
   */
  record Layout(int replicas, int rules, int blocks) {
    static final Layout PLAIN = new Layout(REPLICAS, 1, 1);
  }

  /**
   * How the terms are made.
   *
   * @param cost about the operations per path and panel
   */
  record Plan(
      String stage, int terms, int columns, Layout layout, double cost, Supplier<Terms> maker) {}

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Worker(Noise.Paths paths, Terms terms, double[][] scratch) {}

  private final Noise noise;
  private final Plan plan;
  private final int replicas;

  /** By term and then by replica. */
  private final BlochTrajectory[][] sums;

  /** The summed weight of each replica's paths. */
  private final double[] weights;

  private final BlochTrajectory[] means;
  private int blocks;

  /** Averages over the fewest paths. */
  PathAverage(Noise noise, Plan plan) {
    this.noise = noise;
    this.plan = plan;
    replicas = plan.layout.replicas;
    Heap.threads(1, Modes.bytes(noise.panels, replicas * plan.terms * plan.columns));
    sums = new BlochTrajectory[plan.terms][replicas];
    for (BlochTrajectory[] row : sums) {
      Arrays.setAll(row, replica -> new BlochTrajectory(plan.columns, noise.panels));
    }
    weights = new double[replicas];
    means = new BlochTrajectory[plan.terms];
    extendTo(plan.layout.blocks);
  }

  /** Returns about the operations that so many blocks take. */
  static double cost(Noise noise, double perPath, int blocks) {
    return (noise.cost() + perPath) * noise.panels * PATHS * blocks;
  }

  /**
   * Doubles the paths until the first term's error is everywhere within a target, or that would
   * cost too much.
   */
  void refine(ToDoubleFunction<GridPoint> target, double budget) {
    while (affords(budget)
        && noise.anywhere(point -> error(0, point) > target.applyAsDouble(point))) {
      doublePaths();
    }
  }

  /** Returns whether twice the paths would take no more than so many operations. */
  boolean affords(double budget) {
    return blocks < MOST_BLOCKS && cost(noise, plan.cost, 2 * blocks * replicas) <= budget;
  }

  void doublePaths() {
    extendTo(2 * blocks);
  }

  private void extendTo(int total) {
    noise.budget.spend(cost(noise, plan.cost, (total - blocks) * replicas));
    noise.points.prepare(total * PATHS / 2);
    AtomicInteger done = new AtomicInteger();
    new TaskPool(noise.pass.threads())
        .accumulate(
            replicas,
            () -> new Worker(noise.new Paths(), plan.maker.get(), new double[3][NODES * PATHS]),
            (worker, replica) -> {
              for (int block = blocks; block < total; block++) {
                add(worker, (int) replica, block);
              }
              noise.pass.progress().report(plan.stage, done.incrementAndGet(), replicas);
            });
    blocks = total;
    for (int term = 0; term < plan.terms; term++) {
      means[term] = new BlochTrajectory(plan.columns, noise.panels);
      for (BlochTrajectory sum : sums[term]) {
        means[term].add(1 / Arrays.stream(weights).sum(), sum);
      }
    }
  }

  private void add(Worker worker, int replica, int block) {
    worker.paths.begin(replica, block, plan.layout.rules);
    double[] own = worker.paths.weights;
    weights[replica] += Arrays.stream(own).sum();
    worker.terms.begin(block, own);
    for (int p = 0; p < noise.panels; p++) {
      worker.paths.cross(p);
      worker.terms.cross(worker.paths, p);
      for (int term = 0; term < plan.terms; term++) {
        for (int c = 0; c < plan.columns; c++) {
          worker.paths.leave(worker.terms.get(term, c), worker.scratch);
          sums[term][replica].add(c, p, worker.scratch, own, PATHS);
        }
      }
    }
  }

  int paths() {
    return replicas * PATHS * blocks;
  }

  BlochTrajectory mean(int term) {
    return means[term];
  }

  /** Returns the sampling error of a term's worst column at a place, on the safe side. */
  double error(int term, GridPoint point) {
    return CONFIDENCE * standardError(term, point);
  }

  /** Returns one standard error of that column. */
  double standardError(int term, GridPoint point) {
    Vector3D[] mean = means[term].at(point);
    double[] squares = new double[plan.columns];
    double total = 0;
    for (int replica = 0; replica < replicas; replica++) {
      Vector3D[] own = sums[term][replica].at(point);
      for (int c = 0; c < plan.columns; c++) {
        squares[c] += own[c].distanceSq(mean[c].scalarMultiply(weights[replica]));
      }
      total += weights[replica];
    }
    return Math.sqrt(Arrays.stream(squares).max().orElse(0) * replicas / (replicas - 1)) / total;
  }
}
