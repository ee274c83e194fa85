package org.quantumstar.core.internal.cluster;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import org.quantumstar.core.method.Budget;

/**
 * The matrix products that solve any cluster under one schedule of pulses. A propagator is a
 * product of diagonal phases and fixed matrices. Neighbouring factors are paired again and again,
 * and equal pairs are computed once, so n periodic pulses take of the order of log n products.
 *
 * <p>Each method that returns an int makes a node, or finds an equal one, and returns its number.
 * Build a plan on one thread; any may then read it.
 */
final class ProductPlan {
  enum Kind {
    /** exp(−iEτ), for the spectrum {@code left} and the duration {@code right}. */
    PHASES,
    /** The cluster's matrix number {@code left}, which is the same at all times. */
    FIXED,
    /** The node {@code left} times the node {@code right}. */
    PRODUCT
  }

  record Node(Kind kind, int left, int right, boolean isDiagonal) {}

  /** Σ left·conj(right) over one block of rows of each of two nodes that are not diagonal. */
  record Overlap(int left, int leftBlock, int right, int rightBlock) {}

  private final RootPulses.Schedule schedule;
  private final int blocks;
  private final List<Node> nodes = new ArrayList<>();
  private final Map<Node, Integer> numbers = new HashMap<>();
  private final List<Overlap> overlaps = new ArrayList<>();
  private final List<Integer> lastUses = new ArrayList<>();

  /** Starts a plan whose matrices have so many blocks of rows. */
  ProductPlan(RootPulses.Schedule schedule, int blocks) {
    this.schedule = schedule;
    this.blocks = blocks;
  }

  int phases(int spectrum, int duration) {
    return node(new Node(Kind.PHASES, spectrum, duration, true));
  }

  int fixed(int matrix) {
    return node(new Node(Kind.FIXED, matrix, 0, false));
  }

  int product(int left, int right) {
    return node(new Node(Kind.PRODUCT, left, right, isDiagonal(left) && isDiagonal(right)));
  }

  /** Multiplies at least one node, of which the first acts first. */
  int inTurn(List<Integer> factors) {
    List<Integer> rest = factors;
    while (rest.size() > 1) {
      List<Integer> paired = new ArrayList<>();
      for (int k = 0; k < rest.size(); k += 2) {
        paired.add(k + 1 < rest.size() ? product(rest.get(k + 1), rest.get(k)) : rest.get(k));
      }
      rest = paired;
    }
    return rest.get(0);
  }

  /** Adds the next result. */
  void output(Overlap overlap) {
    overlaps.add(overlap);
    lastUses.set(overlap.left, Integer.MAX_VALUE);
    lastUses.set(overlap.right, Integer.MAX_VALUE);
  }

  private int node(Node node) {
    return numbers.computeIfAbsent(
        node,
        key -> {
          int number = nodes.size();
          nodes.add(node);
          lastUses.add(number);
          if (node.kind == Kind.PRODUCT) {
            lastUses.set(node.left, Math.max(number, lastUses.get(node.left)));
            lastUses.set(node.right, Math.max(number, lastUses.get(node.right)));
          }
          return number;
        });
  }

  boolean isDiagonal(int node) {
    return nodes.get(node).isDiagonal;
  }

  RootPulses.Schedule schedule() {
    return schedule;
  }

  int blocks() {
    return blocks;
  }

  /** Returns the nodes, each after those that it needs. */
  List<Node> nodes() {
    return nodes;
  }

  List<Overlap> overlaps() {
    return overlaps;
  }

  /**
   * Returns where each full product is kept, from 0, and −1 for other nodes. A place is used again
   * once it is free.
   */
  int[] places() {
    int[] places = new int[nodes.size()];
    Deque<Integer> free = new ArrayDeque<>();
    int used = 0;
    for (int k = 0; k < places.length; k++) {
      Node node = nodes.get(k);
      places[k] = -1;
      if (node.kind == Kind.PRODUCT && !node.isDiagonal) {
        places[k] = free.isEmpty() ? used++ : free.pop();
        for (int factor : new TreeSet<>(List.of(node.left, node.right))) {
          if (lastUses.get(factor) == k && places[factor] >= 0) {
            free.push(places[factor]);
          }
        }
      }
    }
    return places;
  }

  /** Returns the number of full matrices that are held at once. */
  long matrices() {
    return 1
        + Arrays.stream(places()).max().orElse(-1)
        + nodes.stream().filter(node -> node.kind == Kind.FIXED).count();
  }

  /**
   * Returns the work on n states as the coefficients of n, n² and n³, in the operations of {@link
   * Budget}. The factors are timings in four lanes.
   */
  double[] cost() {
    double[] cost = {0, 3.0 * overlaps.size() / blocks, 0};
    for (Node node : nodes) {
      if (node.isDiagonal) {
        cost[0] += 15;
      } else if (node.kind == Kind.PRODUCT) {
        cost[1] += 3;
        cost[2] += isDiagonal(node.left) || isDiagonal(node.right) ? 0 : 1.8;
      }
    }
    double lanes = 4 * Math.ceil(schedule.times().size() / 4.0);
    return Arrays.stream(cost).map(perTime -> perTime * lanes).toArray();
  }
}
