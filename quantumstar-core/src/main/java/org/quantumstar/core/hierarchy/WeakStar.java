package org.quantumstar.core.hierarchy;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.quantumstar.core.internal.bath.FirstPass;
import org.quantumstar.core.internal.open.MeanField;
import org.quantumstar.core.internal.simd.ComplexArray;
import org.quantumstar.core.internal.simd.Lanes;
import org.quantumstar.core.internal.solve.SolverChecks;
import org.quantumstar.core.internal.spin.InitialState;
import org.quantumstar.core.internal.spin.ReturnPath;
import org.quantumstar.core.internal.spin.SpinField;
import org.quantumstar.core.internal.spin.WeakFrame;
import org.quantumstar.core.internal.star.MeanFields;
import org.quantumstar.core.internal.support.ErrorText;
import org.quantumstar.core.internal.time.Gauss;
import org.quantumstar.core.internal.time.Grid;
import org.quantumstar.core.internal.time.Panel;
import org.quantumstar.core.internal.time.WindowPosition;
import org.quantumstar.core.internal.vertex.Vertex;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.method.UnsupportedModelException;
import org.quantumstar.core.model.Feature;
import org.quantumstar.core.model.Model;
import org.quantumstar.core.model.Siblings;
import org.quantumstar.core.model.SiteValues;
import org.quantumstar.core.model.SpinSystem;

/**
 * A star at the level L0 for one final time T: each leaf's weak objects in its own field, the
 * complex field B_eff(t) = B₀(t) + Σ K(t) μ(t) that they put on the root, and the root's weak
 * objects in that field. Immutable and thread-safe.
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

  private final SpinSystem system;
  private final double end;
  private final double tolerance;
  private final WindowPosition position;
  private final SpinField field;
  private final WeakFrame rootFrame;
  private final WeakSpin hub;

  private WeakStar(Model model, double end, Options options) {
    system = model.system();
    this.end = end;
    Vertex star = Vertex.ofStar(model, options);
    tolerance = star.tolerances.spin();
    position = star.grid().position(end);
    star.fitGrid(position, true);
    List<WindowPosition> batch = List.of(position);
    FirstPass sums = star.firstPass(batch, any -> true);
    MeanField mean =
        MeanFields.solve(star, batch, sums, any -> true, (lastRegular, any) -> lastRegular).get(0);
    if (mean.atPole() || mean.path().end().modulus() < POLE) {
      throw pole(mean.atPole() ? "a leaf" : "the hub", end);
    }
    field = mean.field();
    rootFrame = star.frame(field, halved(mean.path()), position);
    hub = new WeakSpin(rootFrame, mean.path().end().log(), end);
  }

  /**
   * Solves a star for a final time in its window.
   *
   * @throws IllegalArgumentException if the time is not above 0, or is after the model's last
   * @throws UnsupportedModelException if the model is not a star, or the weak amplitude of the
   *     root, or of a leaf that moves it, vanishes at that time
   */
  public static WeakStar of(Model model, double time, Options options) {
    requireWithin(time, model.end());
    if (time == 0) {
      throw new IllegalArgumentException("a weak trajectory needs a final time above 0");
    }
    SolverChecks.requireFeatures("the weak trajectory", Feature.OF_STARS, model);
    return SolverChecks.withinPanelLimit(model, () -> new WeakStar(model, time, options));
  }

  private static UnsupportedModelException pole(String spin, double time) {
    return new UnsupportedModelException(
        "the weak trajectory has a pole, as the weak amplitude of %s vanishes at t = %s"
            .formatted(spin, ErrorText.number(time)));
  }

  static void requireWithin(double time, double end) {
    if (!(time >= 0 && time <= end)) {
      throw new IllegalArgumentException(
          "the time %s is not between 0 and %s"
              .formatted(ErrorText.number(time), ErrorText.number(end)));
    }
  }

  /** A spin's operators turn twice as fast as its ket, and here they are interpolated. */
  private static int[] halved(ReturnPath path) {
    return Arrays.stream(path.parts()).map(parts -> 2 * parts).toArray();
  }

  /** Returns rising times from 0 to T that are dense enough to draw the trajectories. */
  public double[] times() {
    DoubleStream.Builder times = DoubleStream.builder();
    Grid grid = rootFrame.grid();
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
    int p = grid.locate(grid.position(time)).panel();
    int step = time > 0 ? -1 : 1;
    while (grid.panel(p).isKick()) {
      p += step;
    }
    Panel panel = grid.panel(p);
    ComplexArray vector = new ComplexArray(3);
    field.interpolate(p, Gauss.valueAt((time - panel.time(0)) / panel.scale()), vector);
    return IntStream.range(0, 3).mapToObj(axis -> vector.get(axis).divide(panel.scale())).toList();
  }

  /** Returns the root in the effective field. Its mean is the root's weak trajectory. */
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
    List<Siblings> groups = system.root().children();
    List<String> names = groups.stream().map(siblings -> siblings.name()).toList();
    if (!names.contains(name)) {
      throw new IllegalArgumentException(
          "no leaf is named " + ErrorText.quote(name) + ErrorText.suggest(name, names));
    }
    Siblings siblings = groups.get(names.indexOf(name));
    if (index < 0
        || index >= siblings.candidates()
        || siblings.indices(index, index + 1).count() == 0) {
      throw new IllegalArgumentException(
          ErrorText.quote(name) + " has no copy with index " + index);
    }
    SiteValues values = siblings.site(index).values();
    SpinField own = SpinField.of(values, field.grid());
    ReturnPath path =
        new ReturnPath(
            Lanes.scalar(),
            own,
            InitialState.of(values),
            WindowPosition.START,
            position,
            tolerance);
    if (path.end().modulus() < POLE) {
      throw pole(ErrorText.quote(name), end);
    }
    WeakFrame frame =
        new WeakFrame(Lanes.scalar(), own, InitialState.of(values), halved(path), position);
    return new WeakSpin(frame, path.end().log(), end);
  }
}
