package org.quantumstar.core.internal.graph;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntUnaryOperator;

/**
 * Streams the connected clusters C that make up one order n of the expansion,
 *
 * <pre>log L_n − log L_{n−1} = Σ_{|C| ≤ n} (−1)^{n−|C|} binom(|N(C)|, n − |C|) log L_C,</pre>
 *
 * <p>where N(C) are the neighbours of C. This is the Möbius inversion of log L_C = Σ_{D ⊆ C} log
 * w_D, summed over the weights w of n spins, so no weight is stored. The coefficients are whole
 * numbers, so the branch of a logarithm does not matter.
 *
 * <p>Each cluster is grown once, from its lowest spin, which is its anchor. A spin becomes a
 * candidate when the cluster first touches it, and candidates join in that order (the algorithm
 * ESU). Not thread-safe.
 */
public final class ConnectedClusters {
  /**
   * Takes a cluster, which is the first {@code size} of the members, with a coefficient that is not
   * zero.
   */
  @FunctionalInterface
  public interface Visitor {
    void visit(int[] members, int size, double coefficient);
  }

  /** Random descents in {@link #estimate}. They give a count to some 20%. */
  private static final int DESCENTS = 1024;

  private final BondGraph<?> graph;
  private final int order;
  private final int[] members;
  private final int[] candidates;

  /** For each spin, how many members are that spin or its neighbours. */
  private final int[] touches;

  private int touched;

  public ConnectedClusters(BondGraph<?> graph, int order) {
    this.graph = graph;
    this.order = order;
    members = new int[order];
    candidates = new int[graph.spins()];
    touches = new int[graph.spins()];
  }

  /** Visits the clusters of one anchor. */
  public void visit(int anchor, Visitor visitor) {
    grow(anchor, 1, 0, 0, visitor);
  }

  /**
   * Adds a spin as member number {@code size}. The candidates from {@code from} up to {@code to}
   * may follow it.
   */
  private void grow(int spin, int size, int from, int to, Visitor visitor) {
    members[size - 1] = spin;
    if (size == order) {
      visitor.visit(members, size, 1);
      return;
    }
    int end = enter(spin, to);
    double coefficient = coefficient(size);
    if (coefficient != 0) {
      visitor.visit(members, size, coefficient);
    }
    for (int next = from; next < end; next++) {
      grow(candidates[next], size + 1, next + 1, end, visitor);
    }
    leave(spin);
  }

  /**
   * Estimates the sum of a function of the clusters' states. It descends at random, and weighs each
   * cluster by the number of choices that led to it (Knuth's estimator).
   */
  public double estimate(IntUnaryOperator dimension, DoubleUnaryOperator ofStates) {
    SplittableRandom random = new SplittableRandom(order);
    double sum = 0;
    for (int descent = 0; descent < DESCENTS && graph.spins() > 0; descent++) {
      int spin = (int) ((descent + 0.5) * graph.spins() / DESCENTS);
      double weight = (double) graph.spins() / DESCENTS;
      double states = 1;
      int size = 0;
      int from = 0;
      int end = 0;
      while (weight > 0 && size < order) {
        members[size++] = spin;
        end = enter(spin, end);
        states *= dimension.applyAsInt(spin);
        sum += coefficient(size) == 0 ? 0 : weight * ofStates.applyAsDouble(states);
        weight *= end - from;
        if (end > from) {
          from += random.nextInt(end - from);
          spin = candidates[from++];
        }
      }
      Arrays.stream(members, 0, size).forEach(this::leave);
    }
    return sum;
  }

  /** Appends a new member's untouched neighbours to the candidates, and returns their new end. */
  private int enter(int spin, int to) {
    int end = to;
    touched += touches[spin]++ == 0 ? 1 : 0;
    for (int neighbour : graph.neighbours(spin)) {
      if (touches[neighbour]++ == 0) {
        touched++;
        if (neighbour > members[0]) {
          candidates[end++] = neighbour;
        }
      }
    }
    return end;
  }

  private void leave(int spin) {
    touched -= --touches[spin] == 0 ? 1 : 0;
    for (int neighbour : graph.neighbours(spin)) {
      touched -= --touches[neighbour] == 0 ? 1 : 0;
    }
  }

  private double coefficient(int size) {
    double coefficient = 1;
    for (int k = 0; k < order - size; k++) {
      coefficient = -coefficient * (touched - size - k) / (k + 1);
    }
    return coefficient;
  }
}
