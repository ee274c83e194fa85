package org.quantumstar.core.internal.circuit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.quantumstar.core.internal.limit.Richardson;
import org.quantumstar.core.internal.limit.Splitting;
import org.quantumstar.core.internal.support.Limits;
import org.quantumstar.core.model.Breakpoint;
import org.quantumstar.core.model.Model;
import org.quantumstar.core.model.SpinSystem;

/** Cuts a model's window into slices, which end at every jump, kick and output time. Immutable. */
public final class Slicer {
  /**
   * The time between two cuts, after which kicks may act.
   *
   * @param share the pairs of slices that it needs, as a real number
   */
  private record Piece(
      double start, double end, double share, double coupling, List<Integer> kicks) {}

  static final String TOO_MANY =
      "it would take more than %d slices to resolve its fields and couplings; check the units, look for a drive that diverges, shorten the window, or move to a rotating frame"
          .formatted(Limits.SLICES);

  private final List<Piece> pieces = new ArrayList<>();
  private final double[] times;

  /** Scans the rates of a model, which visits each of its distinct spins. */
  public Slicer(Model model) {
    SpinSystem system = model.system();
    RateScan rates = new RateScan(system);
    List<Breakpoint> instants = system.breakpoints();
    times = Arrays.stream(model.times()).sorted().distinct().toArray();
    pieces.add(new Piece(0, 0, 0, 0, instants.get(0).kicks()));
    int next = 0;
    for (int s = 0; s + 1 < instants.size(); s++) {
      double start = instants.get(s).time();
      Breakpoint last = instants.get(s + 1);
      double density = rates.pairs(s) / (last.time() - start);
      for (; next < times.length && isBefore(times[next], last.time()); next++) {
        double time = times[next];
        if (isBefore(start, time)) {
          pieces.add(
              new Piece(start, time, density * (time - start), rates.coupling(s), List.of()));
          start = time;
        }
      }
      double share = density * (last.time() - start);
      pieces.add(new Piece(start, last.time(), share, rates.coupling(s), last.kicks()));
    }
  }

  private static boolean isBefore(double earlier, double later) {
    return earlier < later * (1 - Breakpoint.SAME_INSTANT);
  }

  /** Returns the number of slices of a {@link #level}, which may be too many to make. */
  public double sizeOf(int level) {
    double coarsest = pieces.stream().mapToDouble(piece -> 2 * pairs(piece)).sum();
    return Math.scalb(coarsest, level);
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

  private static double pairs(Piece piece) {
    return piece.end == 0 ? 0 : Math.max(1, Math.ceil(piece.share - 1e-9));
  }

  /** Returns the coarsest slicing that resolves the model, with each slice halved so many times. */
  public Slicing level(int level, Splitting splitting) {
    return slicing(
        pieces.stream().mapToInt(p -> (int) pairs(p) << (level + 1)).toArray(), splitting);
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
    return slicing(counts, splitting);
  }

  private Slicing slicing(int[] counts, Splitting splitting) {
    List<Slice> slices = new ArrayList<>();
    int[] outputs = new int[times.length];
    int next = 0;
    // The first-order error is Σ ±Δt² times a commutator: each sign is chosen to cancel that sum.
    double imbalance = 0;
    for (int i = 0; i < counts.length; i++) {
      Piece piece = pieces.get(i);
      double width = (piece.end - piece.start) / counts[i];
      for (int k = 0; k < counts[i]; k++) {
        boolean reversed = splitting == Splitting.SYMMETRIC && imbalance > 0;
        imbalance += reversed ? -width * width : width * width;
        imbalance = Math.abs(imbalance) < 1e-6 * width * width ? 0 : imbalance;
        double time = piece.start + (k + 0.5) * width;
        slices.add(new Slice(time, width, reversed, piece.coupling, List.of()));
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
