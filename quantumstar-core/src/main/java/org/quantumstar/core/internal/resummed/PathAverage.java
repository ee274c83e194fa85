package org.quantumstar.core.internal.resummed;

import static org.quantumstar.core.internal.resummed.Noise.PATHS;
import static org.quantumstar.core.internal.time.Gauss.NODES;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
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
  private static final int REPLICAS = 16;

  /** The error is given as so many standard errors. */
  private static final double CONFIDENCE = 3;

  private static final int MOST_BLOCKS = 1 << 12;

  /** What is computed along each path, in that path's own frame. Not thread-safe. */
  interface Terms {
    /** Starts a block at t = 0, and returns the weights of its paths. */
    double[] begin(int block);

    /** Crosses the panel that the paths have just solved. */
    default void cross(Noise.Paths paths, int panel) {}

    double[][] get(int term, int column);
  }

  /**
   * How the terms are made.
   *
   * @param blocks the fewest blocks that make a replica
   * @param cost about the operations per path and panel
   */
  record Plan(
      String stage, int terms, int columns, int blocks, double cost, Supplier<Terms> maker) {}

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Worker(Noise.Paths paths, Terms terms, double[][] scratch) {}

  private final Noise noise;
  private final Plan plan;

  /** By term and then by replica. */
  private final BlochTrajectory[][] sums;

  private final BlochTrajectory[] means;
  private int blocks;

  /** Averages over the fewest paths. */
  PathAverage(Noise noise, Plan plan) {
    this.noise = noise;
    this.plan = plan;
    Heap.threads(1, Modes.bytes(noise.panels, REPLICAS * plan.terms * plan.columns));
    sums = new BlochTrajectory[plan.terms][REPLICAS];
    for (BlochTrajectory[] row : sums) {
      Arrays.setAll(row, replica -> new BlochTrajectory(plan.columns, noise.panels));
    }
    means = new BlochTrajectory[plan.terms];
    extendTo(plan.blocks);
  }

  /** Returns about the operations that so many blocks in each replica take. */
  static double cost(Noise noise, double perPath, int blocks) {
    return (noise.cost() + perPath) * noise.panels * PATHS * REPLICAS * blocks;
  }

  /**
   * Doubles the paths until the error is everywhere within a target, or that would cost too much.
   */
  void refine(ToDoubleFunction<GridPoint> target, double budget) {
    while (blocks < MOST_BLOCKS
        && cost(noise, plan.cost, 2 * blocks) <= budget
        && noise.anywhere(point -> worstError(point) > target.applyAsDouble(point))) {
      extendTo(2 * blocks);
    }
  }

  private void extendTo(int total) {
    noise.points.prepare(total * PATHS / 2);
    AtomicInteger done = new AtomicInteger();
    new TaskPool(noise.pass.threads())
        .accumulate(
            REPLICAS,
            () -> new Worker(noise.new Paths(), plan.maker.get(), new double[3][NODES * PATHS]),
            (worker, replica) -> {
              for (int block = blocks; block < total; block++) {
                add(worker, (int) replica, block);
              }
              noise.pass.progress().report(plan.stage, done.incrementAndGet(), REPLICAS);
            });
    blocks = total;
    for (int term = 0; term < plan.terms; term++) {
      means[term] = new BlochTrajectory(plan.columns, noise.panels);
      for (BlochTrajectory sum : sums[term]) {
        means[term].add(1.0 / paths(), sum);
      }
    }
  }

  private void add(Worker worker, int replica, int block) {
    worker.paths.begin(replica, block);
    double[] weights = worker.terms.begin(block);
    for (int p = 0; p < noise.panels; p++) {
      worker.paths.cross(p);
      worker.terms.cross(worker.paths, p);
      for (int term = 0; term < plan.terms; term++) {
        for (int c = 0; c < plan.columns; c++) {
          worker.paths.leave(worker.terms.get(term, c), worker.scratch);
          sums[term][replica].add(c, p, worker.scratch, weights, PATHS);
        }
      }
    }
  }

  int paths() {
    return REPLICAS * PATHS * blocks;
  }

  BlochTrajectory mean(int term) {
    return means[term];
  }

  /** Returns the sampling error of a term's worst column at a place. */
  double error(int term, GridPoint point) {
    Vector3D[] mean = means[term].at(point);
    double[] squares = new double[plan.columns];
    for (BlochTrajectory sum : sums[term]) {
      Vector3D[] own = sum.at(point);
      for (int c = 0; c < plan.columns; c++) {
        squares[c] += mean[c].distanceSq(own[c].scalarMultiply(1.0 / (PATHS * blocks)));
      }
    }
    return CONFIDENCE
        * Math.sqrt(Arrays.stream(squares).max().orElse(0) / REPLICAS / (REPLICAS - 1));
  }

  private double worstError(GridPoint point) {
    return IntStream.range(0, plan.terms).mapToDouble(term -> error(term, point)).max().orElse(0);
  }
}
