package org.quantumstar.core.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The coherence 2|mean of ⟨Sx⟩ + i⟨Sy⟩| of an ensemble against time, with its errors. A single
 * curve is an ensemble of one. Rows are numbered by rising time.
 */
final class MeanCoherence {
  /** Members are summed in so many groups, with which a standard error is itself good to 7%. */
  private static final int MOST_GROUPS = 100;

  /** With fewer members, a standard error is itself uncertain by more than 35%: 1/√(2(n − 1)). */
  private static final int FEWEST_MEMBERS = 5;

  /** A coherence that is uncertain by this much, either way, could be anywhere in its range. */
  private static final double USELESS_ERROR = 0.5;

  /** The sums of 2⟨Sx⟩ and 2⟨Sy⟩ over some members, by row. */
  private static final class Group {
    final double[] x;
    final double[] y;
    int members;

    Group(int rows) {
      x = new double[rows];
      y = new double[rows];
    }
  }

  private final List<Group> groups = new ArrayList<>();
  private Group all = new Group(0);
  private double[] times = {};
  private double[] errorSums = {};
  private final BitSet notOk = new BitSet();
  private int membersNotOk;
  private int missing;

  /** Adds a member, or counts it as missing if it has no samples. */
  void add(List<DecayFit.Sample> member) {
    if (member.isEmpty()) {
      missing++;
      return;
    }
    List<DecayFit.Sample> samples =
        member.stream().sorted(Comparator.comparingDouble(DecayFit.Sample::time)).toList();
    double[] own = samples.stream().mapToDouble(DecayFit.Sample::time).toArray();
    if (all.members == 0) {
      times = own;
      errorSums = new double[own.length];
      all = new Group(own.length);
    } else if (!Arrays.equals(times, own)) {
      throw new IllegalArgumentException("the members of an ensemble must have the same times");
    }
    if (groups.size() < MOST_GROUPS) {
      groups.add(new Group(times.length));
    }
    Group group = groups.get(all.members % MOST_GROUPS);
    DecayFit.Sample first = samples.get(0);
    // A higher spin's coherence may exceed 1.
    double largest = Math.max(1, first.isOk() ? 2 * Math.hypot(first.x(), first.y()) : 1);
    for (int row = 0; row < times.length; row++) {
      add(samples.get(row), row, largest, group);
    }
    membersNotOk += samples.stream().allMatch(DecayFit.Sample::isOk) ? 0 : 1;
    group.members++;
    all.members++;
  }

  /**
   * A row that has diverged counts as 0 ± the largest coherence, so that it cannot swamp the mean.
   */
  private void add(DecayFit.Sample sample, int row, double largest, Group group) {
    double error = 2 * sample.errorEstimate();
    double size = 2 * Math.hypot(sample.x(), sample.y());
    boolean hasDiverged =
        !(error < largest && Double.isFinite(size)) || (!sample.isOk() && size > 2 * largest);
    errorSums[row] += hasDiverged ? largest : error;
    if (!hasDiverged) {
      for (Group sum : List.of(group, all)) {
        sum.x[row] += 2 * sample.x();
        sum.y[row] += 2 * sample.y();
      }
    }
    if (hasDiverged || !sample.isOk()) {
      notOk.set(row);
    }
  }

  double time(int row) {
    return times[row];
  }

  double value(int row) {
    return Math.hypot(all.x[row], all.y[row]) / all.members;
  }

  /** Returns the mean of the members' estimated errors, which need not cancel. */
  double error(int row) {
    return errorSums[row] / all.members;
  }

  /** Returns the rows whose errors leave something to fit. */
  int[] usableRows() {
    return IntStream.range(0, times.length).filter(row -> error(row) < USELESS_ERROR).toArray();
  }

  /**
   * Returns the standard error of θ = Σₖ slopes[k]·value(rows[k]), by the jackknife. With n members
   * in g groups, its square is Σⱼ (n/mⱼ − 1)(θⱼ − θ)²/g, where θⱼ lacks the mⱼ members of group j.
   */
  double standardError(int[] rows, double[] slopes) {
    if (groups.size() < 2) {
      return 0;
    }
    double sum = 0;
    for (Group group : groups) {
      int others = all.members - group.members;
      double change = 0;
      for (int k = 0; k < rows.length; k++) {
        int row = rows[k];
        double without = Math.hypot(all.x[row] - group.x[row], all.y[row] - group.y[row]) / others;
        change += slopes[k] * (without - value(row));
      }
      sum += change * change * others / group.members;
    }
    return Math.sqrt(sum / groups.size());
  }

  /** Returns what is wrong with the rows, whatever is fitted to them. */
  List<String> warnings() {
    List<String> found = new ArrayList<>();
    if (!notOk.isEmpty()) {
      int leftOut = times.length - usableRows().length;
      found.add(
          "rows are not ok at "
              + notOk.cardinality()
              + " of "
              + times.length
              + " times"
              + (all.members > 1
                  ? ", in " + membersNotOk + " of the ensemble's " + all.members + " members"
                  : "")
              + "; the errors include their estimates, which may be too small"
              + (leftOut > 0 ? ", and " + leftOut + " times are left out" : ""));
    }
    if (missing > 0 && all.members > 0) {
      found.add(
          "the ensemble lacks "
              + missing
              + " of its "
              + (missing + all.members)
              + " members, so its mean may be biased");
    }
    if (all.members < FEWEST_MEMBERS && groups.stream().anyMatch(this::differsFromFirst)) {
      found.add("an ensemble of " + all.members + " is too small to measure its scatter");
    }
    return found;
  }

  private boolean differsFromFirst(Group group) {
    Group first = groups.get(0);
    return IntStream.range(0, times.length)
        .anyMatch(
            row -> Math.hypot(group.x[row] - first.x[row], group.y[row] - first.y[row]) > 1e-9);
  }
}
