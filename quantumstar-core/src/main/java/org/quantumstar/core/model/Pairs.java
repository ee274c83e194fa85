package org.quantumstar.core.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.jspecify.annotations.Nullable;
import org.quantumstar.core.internal.recipe.HashRandom;
import org.quantumstar.core.internal.support.Limits;

/**
 * Collects pairs of copies, by their indices, according to one of the rules for bonds. Not
 * thread-safe.
 */
final class Pairs {
  /**
   * A distance may exceed its limit by this share, so that rounding does not split a shell of
   * neighbours.
   */
  static final double SLACK = 1e-9;

  /**
   * The swaps tried for each bond of a random regular graph. It never changes, as stored models
   * depend on it.
   */
  private static final int SWAPS = 20;

  private final IntStream.Builder first = IntStream.builder();
  private final IntStream.Builder second = IntStream.builder();
  private final IntStream.Builder labels = IntStream.builder();
  private final int[] firsts;
  private final int[] seconds;
  private final boolean oneEntry;
  private final Location place;
  private final long room;
  private long size;

  /**
   * The pairs that were found.
   *
   * @param labels each pair's axis on a grid or its row in a table, and else zeros
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Found(int[] first, int[] second, int[] labels) {}

  /**
   * Takes the rising indices of the copies that each end may be.
   *
   * @param room how many more bonds the model may have
   */
  Pairs(int[] firsts, int[] seconds, boolean oneEntry, long room, Location place) {
    this.firsts = firsts;
    this.seconds = seconds;
    this.oneEntry = oneEntry;
    this.room = room;
    this.place = place;
  }

  Found found() {
    return new Found(first.build().toArray(), second.build().toArray(), labels.build().toArray());
  }

  private void add(int a, int b, int label) {
    requireRoom((double) ++size);
    first.add(a);
    second.add(b);
    labels.add(label);
  }

  /** Adds a pair unless {@code where} has dropped one of its ends. */
  void addIfPresent(int a, int b, int label) {
    if (Arrays.binarySearch(firsts, a) >= 0 && Arrays.binarySearch(seconds, b) >= 0) {
      add(a, b, label);
    }
  }

  private void requireRoom(double pairs) {
    if (pairs > (double) room) {
      throw new ModelException(
          place,
          "the model passes the limit of "
              + Limits.BONDS
              + " bonds; keep only near pairs, with 'within'");
    }
  }

  void all() {
    requireRoom(firsts.length * (oneEntry ? (firsts.length - 1) / 2.0 : seconds.length));
    for (int i = 0; i < firsts.length; i++) {
      for (int j = oneEntry ? i + 1 : 0; j < seconds.length; j++) {
        add(firsts[i], seconds[j], 0);
      }
    }
  }

  /**
   * Finds the near pairs by sorting the second ends into cubes, given the positions in the order of
   * the indices.
   */
  void within(double distance, List<Vector3D> from, List<Vector3D> to) {
    double side = Math.max(distance * (1 + SLACK), Double.MIN_NORMAL);
    Map<Cube, List<Integer>> cubes = new HashMap<>();
    for (int j = 0; j < seconds.length; j++) {
      cubes.computeIfAbsent(Cube.of(to.get(j), side), cube -> new ArrayList<>()).add(j);
    }
    for (int i = 0; i < firsts.length && distance > 0; i++) {
      Cube own = Cube.of(from.get(i), side);
      IntStream.Builder near = IntStream.builder();
      for (int k = 0; k < 27; k++) {
        for (int j :
            cubes.getOrDefault(
                new Cube(own.x + k / 9 - 1, own.y + k / 3 % 3 - 1, own.z + k % 3 - 1), List.of())) {
          if ((!oneEntry || j > i) && from.get(i).distance(to.get(j)) <= side) {
            near.add(j);
          }
        }
      }
      for (int j : near.build().sorted().toArray()) {
        add(firsts[i], seconds[j], 0);
      }
    }
  }

  private record Cube(long x, long y, long z) {
    static Cube of(Vector3D at, double side) {
      return new Cube(
          (long) Math.floor(at.getX() / side),
          (long) Math.floor(at.getY() / side),
          (long) Math.floor(at.getZ() / side));
    }

    @Override
    public int hashCode() {
      return Long.hashCode(HashRandom.absorb(x, (y << 32) + z));
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Cube cube && x == cube.x && y == cube.y && z == cube.z;
    }
  }

  void grid(int[] sizes, List<Boolean> periodic) {
    int all = Arrays.stream(sizes).reduce(1, (a, b) -> a * b);
    for (int index : firsts) {
      for (int axis = 0, stride = all; axis < sizes.length; axis++) {
        stride /= sizes[axis];
        int along = index / stride % sizes[axis];
        if (along + 1 < sizes[axis]) {
          addIfPresent(index, index + stride, axis);
        } else if (periodic.get(axis) && sizes[axis] > 2) {
          addIfPresent(index, index - along * stride, axis);
        }
      }
    }
  }

  /**
   * Starts from a ring in which each spin has its nearest neighbours, and swaps the ends of random
   * bonds.
   */
  void regular(int degree, long key) {
    int n = firsts.length;
    requireRoom((double) n * degree / 2);
    List<Long> edges = new ArrayList<>();
    for (int i = 0; i < n; i++) {
      for (int step = 1; step <= degree / 2; step++) {
        edges.add(edge(i, (i + step) % n));
      }
      if (degree % 2 == 1 && i < n / 2) {
        edges.add(edge(i, i + n / 2));
      }
    }
    Set<Long> present = new HashSet<>(edges);
    for (long swap = 0; swap < (long) SWAPS * edges.size(); swap++) {
      long path = HashRandom.absorb(0, swap);
      int one = (int) (HashRandom.uniform(key, path, 0) * edges.size());
      int choice = (int) (HashRandom.uniform(key, path, 1) * 2 * edges.size());
      long ab = edges.get(one);
      long cd = edges.get(choice / 2);
      long c = choice % 2 == 0 ? cd / n : cd % n;
      long d = choice % 2 == 0 ? cd % n : cd / n;
      long ac = edge(ab / n, c);
      long bd = edge(ab % n, d);
      if (ab / n != c
          && ab % n != d
          && ac != bd
          && !present.contains(ac)
          && !present.contains(bd)) {
        present.remove(edges.set(one, ac));
        present.remove(edges.set(choice / 2, bd));
        Collections.addAll(present, ac, bd);
      }
    }
    edges.stream()
        .sorted()
        .forEach(edge -> add(firsts[(int) (edge / n)], firsts[(int) (edge % n)], 0));
  }

  private long edge(long a, long b) {
    return Math.min(a, b) * firsts.length + Math.max(a, b);
  }
}
