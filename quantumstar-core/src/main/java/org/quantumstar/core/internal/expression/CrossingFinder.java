package org.quantumstar.core.internal.expression;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeSet;
import java.util.function.DoubleConsumer;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.quantumstar.core.internal.support.Limits;

/**
 * Finds the times at which expressions jump, kink or have a narrow feature. Each is a crossing: a
 * time at which a {@link Switch} passes one of its levels. Not thread-safe.
 *
 * <p>Inner switches are searched first. Between their crossings, the function of an outer switch is
 * smooth, so it can be cut into monotone runs. Each crossing is then found by bisection to the last
 * bit. No sampling rate enters, so no pulse is too short.
 */
public final class CrossingFinder {
  /** A smooth feature gets breakpoints only if its switch changes by this much in one run. */
  private static final double LEAST_CHANGE = 10;

  /** The bisection first tries this many ulps to either side of a linear guess. */
  private static final long GUESS_ULPS = 64;

  private final double end;
  private final double[] declared;
  private final Supplier<RuntimeException> tooMany;
  private final List<Search> searches = new ArrayList<>();

  /**
   * Prepares the search on the window from 0 to {@code end}.
   *
   * @param switches what {@link #switches} returned
   * @param declared times at which lambdas are not smooth
   * @param tooMany makes the error for more crossings than the limit on panels allows
   */
  public CrossingFinder(
      List<Term> switches, double end, double[] declared, Supplier<RuntimeException> tooMany) {
    this.end = end;
    this.declared = declared.clone();
    this.tooMany = tooMany;
    for (Term term : switches) {
      Switch.of(term).forEach(one -> searches.add(new Search(one)));
    }
  }

  /** Returns the terms inside the given ones that can have crossings, inner ones first. */
  public static List<Term> switches(List<Term> drives) {
    return Arrays.stream(new Tape(drives).terms)
        .filter(term -> !Switch.of(term).isEmpty())
        .toList();
  }

  /** Passes on the crossings for the copy with the given inputs, in no particular order. */
  public void find(ToDoubleFunction<Input> inputs, DoubleConsumer crossings) {
    for (Search search : searches) {
      if (!search.done || search.target.term().owner() != Term.NO_ENTRY) {
        search.run(inputs);
        search.found.forEach(crossings::accept);
      }
    }
  }

  /** Returns a term's degree in t between crossings: 0, 1, or 2 for anything more complicated. */
  static int degree(Term term, Map<Term, Integer> known) {
    if (!term.isTimed() || term.arguments.isEmpty()) {
      return term.isTimed() ? 1 : 0;
    }
    int[] of = term.arguments.stream().mapToInt(inner -> known.getOrDefault(inner, 2)).toArray();
    int highest = Arrays.stream(of).max().orElseThrow();
    if (!(term.head instanceof Op op)) {
      return 2;
    }
    return switch (op) {
      case STEP, PULSE, FLOOR, ROUND -> 0;
      case ADD, SUBTRACT, NEGATE, ABS, MIN, MAX -> highest;
      case MULTIPLY -> Math.min(2, of[0] + of[1]);
      case DIVIDE, MOD -> of[1] == 0 ? of[0] : 2;
      default -> highest == 0 ? 0 : 2;
    };
  }

  /** The search for one switch's crossings. */
  private final class Search {
    private final Switch target;
    private final PlainEvaluator values;
    private final List<Search> inner = new ArrayList<>();
    private final boolean monotone;
    private final boolean hasLambda;
    private final List<Double> found = new ArrayList<>();
    private boolean done;
    private double runStart;
    private int pieces;

    Search(Switch target) {
      this.target = target;
      Tape tape = new Tape(target.term().arguments);
      values = new PlainEvaluator(tape);
      Map<Term, Integer> degrees = new HashMap<>();
      Arrays.stream(tape.terms).forEach(term -> degrees.put(term, degree(term, degrees)));
      searches.stream()
          .filter(other -> degrees.containsKey(other.target.term()))
          .forEach(inner::add);
      // Differences and ratios of straight lines are monotone; a moving divisor may pass zero.
      List<Term> arguments = target.term().arguments;
      if (target.term().head instanceof External) {
        arguments = arguments.subList(0, 1); // A waveform's gate does not enter its switch.
      }
      boolean divides = target.term().head == Op.MOD || target.term().head == Op.GAUSS;
      monotone =
          arguments.stream().allMatch(term -> degrees.getOrDefault(term, 2) < 2)
              && !(divides && arguments.get(arguments.size() - 1).isTimed());
      hasLambda =
          Arrays.stream(tape.terms)
              .anyMatch(term -> term.head instanceof External f && f.isLambda());
    }

    void run(ToDoubleFunction<Input> inputs) {
      values.bind(inputs);
      found.clear();
      done = true;
      pieces = 0;
      TreeSet<Double> cuts = new TreeSet<>(List.of(end));
      inner.forEach(other -> cuts.addAll(other.found));
      if (hasLambda) {
        Arrays.stream(declared).filter(time -> time > 0 && time < end).forEach(cuts::add);
      }
      double start = 0;
      for (double cut : cuts) {
        // Stay clear of the cuts, where rounding decides which side a value belongs to.
        runStart = start + 4 * Math.ulp(start);
        double last = cut - 4 * Math.ulp(cut);
        if (runStart < last && monotone) {
          endRun(last);
        } else if (runStart < last) {
          new MonotoneRuns(this::valueAt, this::endRun, this::countPiece).search(runStart, last, 0);
        }
        start = cut;
      }
    }

    private void countPiece() {
      if (++pieces > 2 * Limits.PANELS) {
        throw tooMany.get();
      }
    }

    private double valueAt(double time) {
      List<Term> of = target.term().arguments;
      values.at(time);
      double last = values.value(of.get(of.size() - 1));
      return target
          .function()
          .of(values.value(of.get(0)), values.value(of.get(of.size() / 2)), last);
    }

    private void endRun(double to) {
      double from = runStart;
      runStart = to;
      double first = valueAt(from);
      double last = valueAt(to);
      if (target.term().head instanceof External waveform) {
        // A waveform refuses a time outside its samples now, before any method has begun.
        for (double time : new double[] {from, to}) {
          values.at(time);
          var unused =
              waveform.function.applyAsDouble(
                  target.term().arguments.stream().mapToDouble(values::value).toArray());
        }
      }
      if (Double.isNaN(first - last)
          || (!target.sharp() && Math.abs(last - first) < LEAST_CHANGE)) {
        return;
      }
      double lowest = target.rank(Math.min(first, last));
      double crossings = target.rank(Math.max(first, last)) - lowest;
      if (found.size() + crossings > Limits.PANELS) {
        throw tooMany.get();
      }
      List<Double> times = new ArrayList<>();
      for (int k = 1; k <= crossings; k++) {
        double guess = from + (to - from) * (target.level(lowest + k) - first) / (last - first);
        times.add(crossing(from, to, guess, lowest + k, last > first));
      }
      found.addAll(target.sharp() ? times : rounded(times, from, to));
    }

    /** Returns the first time at which the switch is past the level of the given rank. */
    private double crossing(double from, double to, double guess, double rank, boolean rising) {
      // Positive doubles are ordered as their bits are, which bounds the search at 65 steps.
      long low = Double.doubleToLongBits(from);
      long high = Double.doubleToLongBits(to);
      long near = Double.doubleToLongBits(guess);
      for (int step = 0; high - low > 1; step++) {
        long beside = near + (step == 0 ? -GUESS_ULPS : GUESS_ULPS);
        long middle = step < 2 && low < beside && beside < high ? beside : (low + high) >>> 1;
        if ((target.rank(valueAt(Double.longBitsToDouble(middle))) >= rank) == rising) {
          high = middle;
        } else {
          low = middle;
        }
      }
      return Double.longBitsToDouble(high);
    }

    /**
     * Rounds the crossings of a smooth feature to a binary grid that is finer than the feature, so
     * that many leaves with features at different times share their breakpoints.
     */
    private List<Double> rounded(List<Double> times, double from, double to) {
      TreeSet<Double> all = new TreeSet<>(times);
      all.addAll(List.of(from, to));
      List<Double> shared = new ArrayList<>();
      for (double time : times) {
        double gap =
            Math.min(
                time - Objects.requireNonNullElse(all.lower(time), time),
                Objects.requireNonNullElse(all.higher(time), time) - time);
        double grid = Math.scalb(1.0, Math.getExponent(Math.max(gap / 4, Math.ulp(time))));
        shared.add(Math.min(end, Math.rint(time / grid) * grid));
      }
      return shared;
    }
  }
}
