package org.quantumstar.core.internal.cluster;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.quantumstar.core.internal.simd.ComplexArray;

/**
 * The values of an expansion order by order, and the three parts of their error: from the orders,
 * the bonds and the bath states that were left out. All are in ⟨S⟩, for each time.
 *
 * <p>Each part uses the largest change so far, since two approximations may cross at one time, and
 * may both decay to zero after they have failed. The factors were chosen on random baths against
 * exact answers; the manual's page on clusters gives the results. Immutable.
 */
final class ExpansionError {
  /** The error is at least this many times the change that the last order made. */
  private static final double LAST_ORDER = 1.5;

  /** The most that this factor grows to, as the changes cease to fall. */
  private static final double DIVERGING = 4;

  /**
   * The most that the factor on the last change grows to where there are jump operators. A spin 9/2
   * whose polarisation diffuses into spins ½ needs 35 at order 4.
   */
  private static final double DIFFUSING = 40;

  /**
   * It is also at least this share of the change before, since one order may do little by accident.
   */
  private static final double ORDER_BEFORE = 0.3;

  /**
   * That share for the change that pairs made. They cause an echo's whole decay, so it says less.
   */
  private static final double PAIRS = 0.015;

  /**
   * This takes the place of {@link #PAIRS} in two cases. With jump operators, the fourth order
   * often costs too much to check the third. In a small bath, the few clusters of three may cancel
   * each other. Five equally coupled spins in zero field needed 0.11.
   */
  private static final double PAIRS_WHERE_UNSURE = 0.15;

  /**
   * The most spins of such a small bath. Its fourth order is cheap, so the caution seldom costs a
   * verdict.
   */
  private static final int SMALL_BATH = 32;

  /**
   * Bonds left out change an order by at least this share of the order before, times the root of
   * their Σ importance² at a spin. It covers a graph too sparse to have many clusters of that
   * order.
   */
  private static final double OMITTED_BONDS = 2;

  /**
   * From order 3 on, the error of a graph is so many times the change from the one before. In a
   * dense bath, weak bonds act together with strong ones.
   */
  private static final double LAST_GRAPH = 2;

  /** That share for the change that pairs made, times the Σ importance² itself. */
  private static final double OMITTED_AFTER_PAIRS = 0.3;

  /**
   * The change between the two graphs before counts with this share, as each leaves out a quarter
   * as much.
   */
  private static final double GRAPH_BEFORE = 0.25;

  /**
   * Standard errors in the error of sampling. Few bath states get more, much as Student's t does.
   */
  private static final double STANDARD_ERRORS = 3;

  /** The first order whose error is judged by two changes beyond that of pairs. */
  static final int TRUSTED_ORDER = 4;

  private final Expansion expansion;
  private final int times;
  private final double unexplored;
  private final double ofPairs;
  private final boolean hasJumps;
  private final double mediated;

  // Each of these lists has an entry for the orders 1, 2, ….
  private final List<ComplexArray> values = new ArrayList<>();
  private final List<double[]> changes = new ArrayList<>();
  private final List<double[]> excesses = new ArrayList<>();
  private final List<double[]> bonds = new ArrayList<>();

  private final double[] sampling;
  private final double[] unseen;

  /**
   * Computes whatever terms are missing.
   *
   * @param mediated the error of leaving out any pair, if the root does not keep to its eigenstates
   */
  ExpansionError(
      Expansion expansion,
      ClusterSums sums,
      BondRanking ranking,
      Channels channels,
      UnseenSpins unseenSpins,
      double mediated) {
    this.expansion = expansion;
    times = channels.times();
    int states = expansion.bathStates();
    boolean small = ranking.graph(ranking.complete()).spins() <= SMALL_BATH;
    hasJumps = sums.statesWithJumps(1) > 0;
    ofPairs = small || hasJumps ? PAIRS_WHERE_UNSURE : PAIRS;
    unexplored = expansion.order() < 3 ? ranking.totalImportance() : 0;
    this.mediated =
        expansion.term(Math.min(3, expansion.order())).graph() < ranking.complete() ? mediated : 0;
    List<ComplexArray> total = sums.of(expansion.term(1), states);
    ComplexArray before = channels.mean(List.of(new ComplexArray(total.get(0).re.length)));
    for (Expansion.Term term : expansion.terms()) {
      List<ComplexArray> own = sums.of(term, states);
      total = term.order() == 1 ? own : Channels.add(total, 1, own);
      ComplexArray value = channels.mean(total);
      double[] fromBonds = new double[times];
      if (term.order() > 1 && term.graph() < ranking.complete()) {
        List<ComplexArray> lower = Channels.add(total, -1, own);
        ComplexArray denser = value;
        double weight = term.order() > 2 ? LAST_GRAPH : 1;
        for (Expansion.Term check : term.sparser()) {
          ComplexArray sparser = channels.mean(Channels.add(lower, 1, sums.of(check, states)));
          raise(fromBonds, weight, envelope(channels.distance(denser, sparser)));
          denser = sparser;
          weight *= GRAPH_BEFORE;
        }
        if (term.order() > 2) {
          double omitted = Math.min(1, ranking.omittedPerSpin(term.graph()));
          double share =
              term.order() == 3
                  ? OMITTED_AFTER_PAIRS * omitted
                  : OMITTED_BONDS * Math.sqrt(omitted);
          // The order before may itself have done little only because its graph is sparse.
          raise(fromBonds, share, changes.get(term.order() - 2));
          raise(fromBonds, share, bonds.get(term.order() - 2));
        }
      }
      values.add(value);
      changes.add(envelope(channels.distance(value, before)));
      excesses.add(envelope(channels.excess(value)));
      bonds.add(fromBonds);
      before = value;
    }
    double[] largestChange = new double[times];
    changes.stream().skip(1).forEach(change -> raise(largestChange, 1, change));
    unseen = unseenSpins.error(expansion.order(), largestChange, channels.signal(before));
    double factor = STANDARD_ERRORS * (1 + 4.0 / Math.max(1, states - 1));
    sampling =
        states == 0
            ? new double[times]
            : envelope(
                Arrays.stream(channels.standardError(total, before))
                    .map(error -> factor * error)
                    .toArray());
  }

  /**
   * Returns the largest value so far. A value that stands above both its neighbours counts in full
   * only at its own time, since a divisor near zero spoils a narrow range of times.
   */
  static double[] envelope(double[] values) {
    double[] envelope = new double[values.length];
    double largest = 0;
    for (int k = 0; k < values.length; k++) {
      double before = k == 0 ? 0 : values[k - 1];
      envelope[k] = Math.max(largest, Math.max(before, values[k]));
      largest =
          Math.max(
              largest,
              Math.min(values[k], Math.max(before, values[Math.min(k + 1, values.length - 1)])));
    }
    return envelope;
  }

  private static void raise(double[] errors, double factor, double[] least) {
    Arrays.setAll(errors, time -> Math.max(errors[time], factor * least[time]));
  }

  Expansion expansion() {
    return expansion;
  }

  ComplexArray value(int order) {
    return values.get(order - 1);
  }

  /** Returns the largest change so far that an order made. */
  double change(int order, int time) {
    return order < 1 ? 0 : changes.get(order - 1)[time];
  }

  /** Returns the error of stopping at an order. */
  double ofOrder(int order, int time) {
    double last = change(order, time);
    double before = change(order - 1, time);
    // If each change is r times the one before, all further ones add up to r/(1 − r) times the
    // last.
    double tail =
        last < before ? Math.min(DIVERGING, LAST_ORDER * before / (before - last)) : DIVERGING;
    if (hasJumps) {
      // A cluster shares a spin's polarisation among its k spins, so the error falls only as 1/k.
      // The further changes then add up to (1 + r)/(1 − r) times the last.
      tail =
          last < before
              ? Math.max(tail, Math.min(DIFFUSING, (before + last) / (before - last)))
              : DIFFUSING;
    }
    return Math.max(tail * last, (order == 3 ? ofPairs : ORDER_BEFORE) * before)
        + excesses.get(order - 1)[time]
        + unexplored
        + unseen[time];
  }

  /** Returns the error from the bonds that one order leaves out. */
  double ofBonds(int order, int time) {
    return bonds.get(order - 1)[time] + (order == Math.min(3, expansion.order()) ? mediated : 0);
  }

  double ofSampling(int time) {
    return sampling[time];
  }

  private double total(int order, int time) {
    double sum = ofOrder(order, time) + sampling[time];
    for (int lower = 1; lower <= order; lower++) {
      sum += ofBonds(lower, time);
    }
    for (int later = order + 1; later <= expansion.order(); later++) {
      sum = Math.max(sum, (later == order + 1 ? DIVERGING : 1) * change(later, time));
    }
    return sum;
  }

  /** Returns the order with the least error, which is the last unless the orders diverge. */
  int bestOrder(int time) {
    int best = expansion.order();
    for (int order = best - 1; order >= 2; order--) {
      best = total(order, time) < total(best, time) ? order : best;
    }
    return best;
  }

  /**
   * Returns the error at the {@link #bestOrder}. A low order cannot vouch for itself against later
   * ones.
   */
  double total(int time) {
    int best = bestOrder(time);
    double error = total(best, time);
    for (int later = best + 1; later <= expansion.order() && best < TRUSTED_ORDER; later++) {
      error = Math.max(error, total(later, time));
    }
    return error;
  }
}
