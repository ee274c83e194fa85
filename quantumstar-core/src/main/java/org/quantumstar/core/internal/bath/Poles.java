package org.quantumstar.core.internal.bath;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.TreeSet;
import org.apache.commons.math3.complex.Complex;
import org.quantumstar.core.internal.recipe.Entry;

/**
 * A pass that finds, at each output point, the leaves whose small weak amplitudes move the root
 * most.
 */
public final class Poles implements LeafSink {
  /** The most that are kept for one output point. */
  private static final int KEPT = 8;

  /** The angle at which the error of second order reaches 1, as measured near one leaf's zero. */
  private static final double UNIT_ERROR_ANGLE = 6;

  /**
   * A leaf, or a set of identical ones, near a zero.
   *
   * @param entry the id of its entry
   * @param amplitude its τ
   * @param angle about how far the pole of one copy turns the root
   */
  public record Pole(int entry, long index, double copies, Complex amplitude, double angle) {
    /** Returns about the error in log A that this pole causes at second order. */
    public double poleError() {
      return copies * Math.pow(angle / UNIT_ERROR_ANGLE, 4);
    }
  }

  private static final Comparator<Pole> WORST_FIRST =
      Comparator.comparingDouble(Pole::poleError)
          .reversed()
          .thenComparingInt(Pole::entry)
          .thenComparingLong(Pole::index);

  private final double small;
  private final double[] negligible;
  private final PanelErrors panelErrors;
  private final List<TreeSet<Pole>> worst = new ArrayList<>();
  private final double[] copies;
  private final double[] unlisted;

  private Poles(
      PassSettings pass, OutputPoints points, double small, double[] negligible, int capacity) {
    this.small = small;
    this.negligible = negligible;
    panelErrors =
        new PanelErrors(pass.lanes(), points.panels(), capacity, PanelErrors.Counting.PLAIN);
    copies = new double[points.size()];
    unlisted = new double[points.size()];
    for (int point = 0; point < points.size(); point++) {
      worst.add(new TreeSet<>(WORST_FIRST));
    }
  }

  /**
   * Makes the pass, on a grid that resolves the leaves.
   *
   * @param small the |τ| below which a leaf counts
   * @param negligible for each output point, the {@link Pole#poleError} up to which it still does
   *     not
   */
  public static Poles of(
      Bath bath, PassSettings pass, OutputPoints points, double small, double[] negligible) {
    List<Poles> parts =
        bath.stream(
            pass,
            "zeros",
            points,
            0,
            capacity -> new Poles(pass, points, small, negligible, capacity));
    Poles all = parts.get(0);
    for (Poles part : parts.subList(1, parts.size())) {
      for (int point = 0; point < points.size(); point++) {
        all.copies[point] += part.copies[point];
        all.unlisted[point] += part.unlisted[point];
        for (Pole pole : part.worst.get(point)) {
          all.keep(point, pole);
        }
      }
    }
    return all;
  }

  @Override
  public void panel(LeafBlock block, int panel) {
    panelErrors.panel(block, panel);
  }

  @Override
  public void take(LeafBlock block) {
    int entry = Entry.of(block.drives().siblings).id();
    for (int point = 0; point < copies.length; point++) {
      int panel = block.points.get(point).panel();
      for (int lane = 0; lane < block.count; lane++) {
        int k = point * block.width + lane;
        if (block.tau.norm(k) < small * small) {
          Complex tau = block.tau.get(k);
          double angle = panelErrors.fluctuation(block, panel, lane) / (tau.abs() + 1e-30);
          Pole pole = new Pole(entry, block.index[lane], block.weight[lane], tau, angle);
          if (pole.poleError() > negligible[point]) {
            copies[point] += pole.copies();
            keep(point, pole);
          } else {
            unlisted[point] += pole.poleError();
          }
        }
      }
    }
  }

  private void keep(int point, Pole pole) {
    TreeSet<Pole> kept = worst.get(point);
    kept.add(pole);
    if (kept.size() > KEPT) {
      unlisted[point] += Objects.requireNonNull(kept.pollLast()).poleError();
    }
  }

  /** Returns the few most harmful poles at an output point, worst first. */
  public List<Pole> worst(int point) {
    return List.copyOf(worst.get(point));
  }

  /**
   * Returns the summed pole error at an output point of the poles that are not among the {@link
   * #worst}.
   */
  public double unlistedPoleError(int point) {
    return unlisted[point];
  }

  /** Returns the number of leaves with a harmful pole at an output point. */
  public double copies(int point) {
    return copies[point];
  }
}
