package org.quantumstar.core.internal.circuit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.quantumstar.core.internal.limit.Richardson;
import org.quantumstar.core.internal.limit.Splitting;
import org.quantumstar.core.internal.support.Limits;
import org.quantumstar.core.model.Breakpoint;
import org.quantumstar.core.model.Model;
import org.quantumstar.core.model.SpinSystem;

/** Cuts a model's window into slices, which end at every jump, kick and output time. Immutable. */
public final class Slicer {
  /** How a stretch whose gates commute is cut. */
  enum ExactStretches {
    /** Like any other. */
    REFINED,
    /** Into one slice, which takes in the kicks beside it. */
    WHOLE,
    /** Only as finely as it takes to follow the phase of A. */
    FOR_PHASE
  }

  /**
   * The time between two cuts, after which kicks may act.
   *
   * @param share the pairs of slices that it needs, as a real number
   * @param commuting what commutes on it
   */
  private record Piece(
      double start,
      double end,
      double share,
      double coupling,
      CommutingGates.Degree commuting,
      List<Integer> kicks) {
    boolean exact() {
      return commuting == CommutingGates.Degree.ALL;
    }
  }

  /**
   * For each level, how often exact slices are halved to follow the phase. The first extrapolation
   * halves none. The next levels are those that {@link Richardson#phaseNeedsMore} may ask for.
   */
  private static final List<Integer> PHASE_HALVINGS = List.of(0, 0, 0, 2, 4);

  static final String TOO_MANY =
      "it would take more than %d slices to resolve its fields, couplings and rates; check the units, look for a drive that diverges, shorten the window, or move to a rotating frame"
          .formatted(Limits.SLICES);

  private final List<Piece> pieces = new ArrayList<>();

  /**
   * The exact pieces that only lengthen the slice before them, as nothing happens between the two.
   */
  private final BitSet continuing = new BitSet();

  private final double[] times;
  private final ExactStretches exactStretches;

  /** Scans the rates of a model, which visits each of its distinct spins. */
  public Slicer(Model model) {
    this(model, ExactStretches.REFINED);
  }

  Slicer(Model model, ExactStretches exactStretches) {
    this.exactStretches = exactStretches;
    SpinSystem system = model.system();
    RateScan rates = new RateScan(system);
    Optional<CommutingGates> gates =
        exactStretches == ExactStretches.REFINED
            ? Optional.empty()
            : Optional.of(new CommutingGates(system));
    List<Breakpoint> instants = system.breakpoints();
    times = Arrays.stream(model.times()).sorted().distinct().toArray();
    pieces.add(new Piece(0, 0, 0, 0, CommutingGates.Degree.ALL, instants.get(0).kicks()));
    int next = 0;
    for (int s = 0; s + 1 < instants.size(); s++) {
      double start = instants.get(s).time();
      Breakpoint last = instants.get(s + 1);
      CommutingGates.Degree commuting =
          gates.isPresent() ? gates.get().on(s) : CommutingGates.Degree.NOTHING;
      boolean read = next < times.length && !isBefore(start, times[next]);
      continuing.set(
          pieces.size(),
          exactStretches == ExactStretches.WHOLE
              && gates.orElseThrow().continues(s)
              && instants.get(s).kicks().isEmpty()
              && !read);
      double density = rates.pairs(s) / (last.time() - start);
      for (; next < times.length && isBefore(times[next], last.time()); next++) {
        double time = times[next];
        if (isBefore(start, time)) {
          pieces.add(
              new Piece(
                  start, time, density * (time - start), rates.coupling(s), commuting, List.of()));
          start = time;
        }
      }
      double share = density * (last.time() - start);
      pieces.add(new Piece(start, last.time(), share, rates.coupling(s), commuting, last.kicks()));
    }
  }

  private static boolean isBefore(double earlier, double later) {
    return earlier < later * (1 - Breakpoint.SAME_INSTANT);
  }

  /** Returns the number of slices of a {@link #level}, which may be too many to make. */
  public double sizeOf(int level) {
    return IntStream.range(0, pieces.size()).mapToDouble(i -> count(i, level)).sum();
  }

  /** Returns why the slices cannot be refined at all, if they cannot. */
  public Optional<String> obstacle() {
    return sizeOf(Richardson.FEWEST - 1) <= Limits.SLICES
        ? Optional.empty()
        : Optional.of(TOO_MANY);
  }

  /** Returns the fewest slices that end at every cut. */
  public int fewest() {
    return pieces.size() - 1;
  }

  /**
   * Returns the slices of a piece. Where the couplings commute and no phase is followed, only the
   * spins' own terms cause an error, and refinement starts from slices twice as wide. Pair gates
   * that commute need no reversal, so their slices need not come in pairs.
   */
  private double count(int index, int level) {
    Piece piece = pieces.get(index);
    if (piece.end == 0 || continuing.get(index)) {
      return 0;
    }
    if (exactStretches == ExactStretches.WHOLE) {
      return switch (piece.commuting) {
        case ALL -> 1;
        case PAIR_GATES -> Math.scalb(atLeast(piece.share / 2), level);
        case COUPLINGS -> Math.scalb(2 * atLeast(piece.share / 2), level);
        case NOTHING -> Math.scalb(2 * atLeast(piece.share), level);
      };
    }
    int halvings =
        piece.exact() ? PHASE_HALVINGS.get(Math.min(level, PHASE_HALVINGS.size() - 1)) : level;
    return Math.scalb(2 * atLeast(piece.share), halvings);
  }

  private static double atLeast(double share) {
    return Math.max(1, Math.ceil(share - 1e-9));
  }

  /** Returns whether the gates commute throughout. */
  boolean isExact() {
    return pieces.stream().allMatch(Piece::exact);
  }

  /** Returns the circuit of a model that {@link #isExact}, with one slice between each two cuts. */
  Slicing whole() {
    return slicing(
            IntStream.range(0, pieces.size()).map(i -> (int) Math.min(1, count(i, 0))).toArray(),
            Splitting.SYMMETRIC,
            true)
        .withKicksJoined();
  }

  /**
   * Returns the error that exact slices may leave in one spin by an output time. It grows with the
   * angle that they turn it by, through rounding and through terms that are off an axis by as
   * little.
   */
  double rounding(int output) {
    return 2
        * CommutingGates.OFF_AXIS
        * pieces.stream()
            .filter(piece -> piece.exact() && piece.start < times[output])
            .mapToDouble(Piece::share)
            .sum();
  }

  /** Returns the coarsest slicing that resolves the model, with each slice halved so many times. */
  public Slicing level(int level, Splitting splitting) {
    Slicing slicing =
        slicing(
            IntStream.range(0, pieces.size()).map(i -> (int) count(i, level)).toArray(),
            splitting,
            true);
    return exactStretches == ExactStretches.WHOLE ? slicing.withKicksJoined() : slicing;
  }

  /**
   * Returns so many slices, or one for each piece between cuts if that is more. They are as nearly
   * equal as the output times allow, except that fast stretches between jumps get narrower ones.
   */
  public Slicing exactly(int slices, Splitting splitting) {
    double total = pieces.stream().mapToDouble(Piece::share).sum();
    int[] counts = new int[pieces.size()];
    double wanted = 0;
    int given = 0;
    for (int i = 1; i < counts.length; i++) {
      wanted += pieces.get(i).share / total * slices;
      int spare = slices - given - (counts.length - 1 - i);
      counts[i] = Math.max(1, Math.min(spare, (int) Math.round(wanted + 1e-6) - given));
      given += counts[i];
    }
    return slicing(counts, splitting, false);
  }

  private Slicing slicing(int[] counts, Splitting splitting, boolean marksExact) {
    List<Slice> slices = new ArrayList<>();
    int[] outputs = new int[times.length];
    int next = 0;
    // The first-order error is Σ ±Δt² times a commutator: each sign is chosen to cancel that sum.
    double imbalance = 0;
    for (int i = 0; i < counts.length; i++) {
      Piece piece = pieces.get(i);
      if (counts[i] == 0 && continuing.get(i)) {
        slices.add(slices.remove(slices.size() - 1).longerBy(piece.end - piece.start));
      }
      double width = (piece.end - piece.start) / counts[i];
      for (int k = 0; k < counts[i]; k++) {
        if (marksExact && piece.exact()) {
          double time = CommutingGates.timeToRead(piece.start + k * width, width);
          slices.add(new Slice(time, width, false, piece.coupling, List.of(), time, true));
          continue;
        }
        boolean reversed = splitting == Splitting.SYMMETRIC && imbalance > 0;
        imbalance += reversed ? -width * width : width * width;
        imbalance = Math.abs(imbalance) < 1e-6 * width * width ? 0 : imbalance;
        double midpoint = piece.start + (k + 0.5) * width;
        slices.add(new Slice(midpoint, width, reversed, piece.coupling, List.of()));
      }
      if (marksExact && piece.commuting == CommutingGates.Degree.PAIR_GATES) {
        // The order of these gates causes no error, so later slices have none to cancel.
        imbalance = 0;
      }
      if (!piece.kicks.isEmpty()) {
        slices.add(new Slice(piece.end, 0, false, 0, piece.kicks));
      }
      while (next < times.length && isLastAt(times[next], i)) {
        outputs[next++] = slices.size();
      }
    }
    return new Slicing(slices, outputs);
  }

  /** An output includes every piece that ends at its instant, and so the kicks there. */
  private boolean isLastAt(double time, int piece) {
    return piece + 1 == pieces.size() || isBefore(time, pieces.get(piece + 1).end);
  }

  /** Returns the number of different output times. */
  public int outputs() {
    return times.length;
  }

  /** Returns the place of an output time among the different ones, which rise. */
  public int outputAt(double time) {
    return Arrays.binarySearch(times, time);
  }

  /** Returns one of the different output times. */
  public double time(int output) {
    return times[output];
  }
}
