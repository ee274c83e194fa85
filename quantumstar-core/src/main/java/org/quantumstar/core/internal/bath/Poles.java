package org.quantumstar.core.internal.bath;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.TreeSet;
import org.apache.commons.math3.complex.Complex;
import org.quantumstar.core.internal.recipe.Entry;

/** A pass that finds, at each stop, the leaves whose small weak amplitudes move the hub most. */
public final class Poles implements LeafSink {
  /** The most that are kept for one stop. */
  private static final int KEPT = 8;

  /** The angle at which the error of second order reaches 1, as measured near one leaf's zero. */
  private static final double RUINOUS = 6;

  /**
   * A leaf, or a set of identical ones, near a zero.
   *
   * @param entry the id of its entry
   * @param amplitude its τ
   * @param angle about how far the pole of one copy turns the hub
   */
  public record Pole(int entry, long index, double copies, Complex amplitude, double angle) {
    /** Returns about the error in log A that this pole causes at second order. */
    public double harm() {
      return copies * Math.pow(angle / RUINOUS, 4);
    }
  }

  private static final Comparator<Pole> WORST_FIRST =
      Comparator.comparingDouble(Pole::harm)
          .reversed()
          .thenComparingInt(Pole::entry)
          .thenComparingLong(Pole::index);

  private final double small;
  private final double[] harmless;
  private final PanelErrors resolution;
  private final List<TreeSet<Pole>> worst = new ArrayList<>();
  private final double[] copies;
  private final double[] unlisted;

  private Poles(
      PassSettings pass, OutputPoints stops, double small, double[] harmless, int capacity) {
    this.small = small;
    this.harmless = harmless;
    resolution = new PanelErrors(pass.lanes(), stops.panels(), capacity, 1);
    copies = new double[stops.size()];
    unlisted = new double[stops.size()];
    for (int stop = 0; stop < stops.size(); stop++) {
      worst.add(new TreeSet<>(WORST_FIRST));
    }
  }

  /**
   * Makes the pass, on a grid that resolves the leaves.
   *
   * @param small the |τ| below which a leaf counts
   * @param harmless for each stop, the {@link Pole#harm} up to which it still does not
   */
  public static Poles of(
      Bath bath, PassSettings pass, OutputPoints stops, double small, double[] harmless) {
    List<Poles> parts =
        bath.stream(
            pass, "zeros", stops, 0, capacity -> new Poles(pass, stops, small, harmless, capacity));
    Poles all = parts.get(0);
    for (Poles part : parts.subList(1, parts.size())) {
      for (int stop = 0; stop < stops.size(); stop++) {
        all.copies[stop] += part.copies[stop];
        all.unlisted[stop] += part.unlisted[stop];
        for (Pole pole : part.worst.get(stop)) {
          all.keep(stop, pole);
        }
      }
    }
    return all;
  }

  @Override
  public void panel(LeafBlock block, int panel) {
    resolution.panel(block, panel);
  }

  @Override
  public void take(LeafBlock block) {
    int entry = Entry.of(block.drives().siblings).id();
    for (int stop = 0; stop < copies.length; stop++) {
      int panel = block.stops.get(stop).panel();
      for (int lane = 0; lane < block.count; lane++) {
        int k = stop * block.width + lane;
        if (block.tau.norm(k) < small * small) {
          Complex tau = block.tau.get(k);
          double angle = resolution.fluctuation(block, panel, lane) / (tau.abs() + 1e-30);
          Pole pole = new Pole(entry, block.index[lane], block.weight[lane], tau, angle);
          if (pole.harm() > harmless[stop]) {
            copies[stop] += pole.copies();
            keep(stop, pole);
          } else {
            unlisted[stop] += pole.harm();
          }
        }
      }
    }
  }

  private void keep(int stop, Pole pole) {
    TreeSet<Pole> kept = worst.get(stop);
    kept.add(pole);
    if (kept.size() > KEPT) {
      unlisted[stop] += Objects.requireNonNull(kept.pollLast()).harm();
    }
  }

  /** Returns the few most harmful poles at a stop, worst first. */
  public List<Pole> worst(int stop) {
    return List.copyOf(worst.get(stop));
  }

  /** Returns the summed harm at a stop of the poles that are not among the {@link #worst}. */
  public double unlistedHarm(int stop) {
    return unlisted[stop];
  }

  /** Returns the number of leaves with a harmful pole at a stop. */
  public double copies(int stop) {
    return copies[stop];
  }
}
