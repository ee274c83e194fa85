package org.quantumstar.core.hierarchy;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.quantumstar.core.internal.Words;
import org.quantumstar.core.internal.bath.MeanSums;
import org.quantumstar.core.internal.lanes.ComplexArray;
import org.quantumstar.core.internal.lanes.Lanes;
import org.quantumstar.core.internal.recipe.Brood;
import org.quantumstar.core.internal.recipe.Recipe;
import org.quantumstar.core.internal.recipe.Site;
import org.quantumstar.core.internal.time.Gauss;
import org.quantumstar.core.internal.time.Grid;
import org.quantumstar.core.internal.time.Moment;
import org.quantumstar.core.internal.time.Panel;
import org.quantumstar.core.internal.weak.Mixture;
import org.quantumstar.core.internal.weak.ReturnPath;
import org.quantumstar.core.internal.weak.SpinField;
import org.quantumstar.core.internal.weak.WeakFrame;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.method.UnsupportedModelException;
import org.quantumstar.core.model.Model;

/**
 * A star at the level L0 for one final time T: each leaf's weak objects in its own field, the
 * complex field B_eff(t) = B₀(t) + Σ K(t) μ(t) that they put on the hub, and the hub's weak objects
 * in that field. Immutable and thread-safe.
 *
 * <pre>{@code
 * WeakStar star = WeakStar.of(model, model.end(), Options.defaults());
 * for (double t : star.times()) {
 *   System.out.println(t + " " + star.effectiveField(t) + " " + star.hub().mean(t));
 * }
 * }</pre>
 */
public final class WeakStar {
  private static final int FEWEST_STEPS = 200;

  /** A weak amplitude below this is zero, to rounding. */
  private static final double POLE = 1e-12;

  private final Recipe recipe;
  private final double end;
  private final double tolerance;
  private final Moment moment;
  private final SpinField field;
  private final WeakFrame hubFrame;
  private final WeakSpin hub;

  private WeakStar(Model model, double end, Options options) {
    recipe = Recipe.of(model);
    this.end = end;
    Star star = new Star(model, options);
    tolerance = star.spinTolerance();
    moment = star.grid().moment(end);
    star.fitGrid(moment);
    List<Moment> batch = List.of(moment);
    MeanSums sums = MeanField.sums(star, batch, any -> true);
    MeanField mean = MeanField.solve(star, batch, sums, any -> true, (tame, any) -> tame).get(0);
    if (mean.lost() || mean.path().end().modulus() < POLE) {
      throw pole(mean.lost() ? "a leaf" : "the hub", end);
    }
    field = mean.field();
    hubFrame = star.hubFrame(field, halved(mean.path()), moment);
    hub = new WeakSpin(hubFrame, mean.path().end().log(), end);
  }

  /**
   * Solves a star for a final time in its window.
   *
   * @throws IllegalArgumentException if the time is not above 0, or is after the model's last
   * @throws UnsupportedModelException if the model is not a star, or the weak amplitude of the hub,
   *     or of a leaf that moves it, vanishes at that time
   */
  public static WeakStar of(Model model, double time, Options options) {
    requireWithin(time, model.end());
    if (time == 0) {
      throw new IllegalArgumentException("a weak trajectory needs a final time above 0");
    }
    StarHierarchy.requireStar("the weak trajectory", model);
    return Star.withinLimits(model, () -> new WeakStar(model, time, options));
  }

  private static UnsupportedModelException pole(String spin, double time) {
    return new UnsupportedModelException(
        "the weak trajectory has a pole, as the weak amplitude of %s vanishes at t = %s"
            .formatted(spin, Words.number(time)));
  }

  static void requireWithin(double time, double end) {
    if (!(time >= 0 && time <= end)) {
      throw new IllegalArgumentException(
          "the time %s is not between 0 and %s".formatted(Words.number(time), Words.number(end)));
    }
  }

  /** A spin's operators turn twice as fast as its ket, and here they are interpolated. */
  private static int[] halved(ReturnPath path) {
    return Arrays.stream(path.parts()).map(parts -> 2 * parts).toArray();
  }

  /** Returns rising times from 0 to T that are dense enough to draw the trajectories. */
  public double[] times() {
    DoubleStream.Builder times = DoubleStream.builder();
    Grid grid = hubFrame.grid();
    for (int p = 0; p < grid.size(); p++) {
      Panel panel = grid.panel(p);
      double steps =
          panel.isKick() ? 0 : Math.max(8, Math.ceil(FEWEST_STEPS * panel.scale() / end));
      for (int k = 0; k < steps && panel.time(k / steps) < end * (1 - 1e-12); k++) {
        times.add(panel.time(k / steps));
      }
    }
    return times.add(end).build().distinct().toArray();
  }

  /**
   * Returns B_eff(t) as x, y and z, in radians per unit of time. Kicks are not part of it, and at a
   * jump it has the value just before.
   *
   * @throws IllegalArgumentException if the time is not between 0 and T
   */
  public List<Complex> effectiveField(double time) {
    requireWithin(time, end);
    Grid grid = field.grid();
    int p = grid.locate(grid.moment(time)).panel();
    int step = time > 0 ? -1 : 1;
    while (grid.panel(p).isKick()) {
      p += step;
    }
    Panel panel = grid.panel(p);
    ComplexArray vector = new ComplexArray(3);
    field.interpolate(p, Gauss.valueAt((time - panel.time(0)) / panel.scale()), vector);
    return IntStream.range(0, 3).mapToObj(axis -> vector.get(axis).divide(panel.scale())).toList();
  }

  /** Returns the hub in the effective field. Its mean is the hub's weak trajectory. */
  public WeakSpin hub() {
    return hub;
  }

  /**
   * Solves one leaf in its own field.
   *
   * @param index the copy's {@code index}, as the model's expressions see it
   * @throws IllegalArgumentException if the star has no such leaf
   * @throws UnsupportedModelException if its weak amplitude vanishes
   */
  public WeakSpin leaf(String name, long index) {
    List<Brood> broods = recipe.broods(recipe.root());
    List<String> names = broods.stream().map(brood -> brood.entry().name()).toList();
    if (!names.contains(name)) {
      throw new IllegalArgumentException(
          "no leaf is named " + Words.quote(name) + Words.suggest(name, names));
    }
    Brood brood = broods.get(names.indexOf(name));
    if (index < 0 || index >= brood.candidates() || brood.indices(index, index + 1).count() == 0) {
      throw new IllegalArgumentException(Words.quote(name) + " has no copy with index " + index);
    }
    Site site = new Site(brood.copy(index));
    SpinField own = SpinField.of(site, field.grid());
    ReturnPath path =
        new ReturnPath(Lanes.scalar(), own, Mixture.of(site), Moment.START, moment, tolerance);
    if (path.end().modulus() < POLE) {
      throw pole(Words.quote(name), end);
    }
    WeakFrame frame = new WeakFrame(Lanes.scalar(), own, Mixture.of(site), halved(path), moment);
    return new WeakSpin(frame, path.end().log(), end);
  }
}
