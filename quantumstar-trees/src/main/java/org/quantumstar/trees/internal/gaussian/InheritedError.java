package org.quantumstar.trees.internal.gaussian;

import java.util.function.ToDoubleFunction;
import org.quantumstar.core.internal.spin.SampledCoupling;
import org.quantumstar.core.internal.time.Grid;
import org.quantumstar.core.internal.time.GridPoint;
import org.quantumstar.core.model.Site;

/**
 * What the errors of some messages on the closed contour do to the spin that gets them.
 *
 * @param angle about the angle by which the errors of their means have turned the spin
 * @param direct about what the errors of their kernels and higher cumulants have added to its ⟨S⟩
 */
public record InheritedError(RunningBound angle, RunningBound direct) {
  /**
   * A kernel that is wrong by δ in ⟨S⟩ moves the parent's ⟨S⟩ by about this times ∫ δ d(R²), for
   * the accumulated coupling R. It is an empirical margin, which {@code TreeObserverTest} checks.
   */
  private static final double KERNEL = 0.25;

  /**
   * A third cumulant that is wholly unknown moves it by about this times R³. It is an empirical
   * margin, which {@code HybridObserverTest} checks.
   */
  private static final double THIRD_CUMULANT = 1.0 / 24;

  /** The true |⟨S⟩| is at most 1/2, L0 gives at most 1/2, and the bounded corrections add 1/2. */
  private static final double LARGEST = 1.5;

  public static InheritedError zero(int panels) {
    return new InheritedError(RunningBound.zero(panels), RunningBound.zero(panels));
  }

  /**
   * Returns the error of what one spin sends.
   *
   * @param ofMean the error of its ⟨S⟩
   * @param ofKernel the error of its kernel, in the same measure
   * @param unknown the share of its third cumulant that the message lacks
   */
  static InheritedError sent(
      int panels,
      SampledCoupling coupling,
      ToDoubleFunction<GridPoint> ofMean,
      ToDoubleFunction<GridPoint> ofKernel,
      ToDoubleFunction<GridPoint> unknown) {
    RunningBound accumulated = RunningBound.of(panels, coupling.accumulatedSoFar());
    return new InheritedError(
        bound(panels, ofMean).over(accumulated),
        RunningBound.zero(panels)
            .plus(KERNEL, bound(panels, ofKernel).over(accumulated.power(2)))
            .plus(THIRD_CUMULANT, bound(panels, unknown).over(accumulated.power(3))));
  }

  private static RunningBound bound(int panels, ToDoubleFunction<GridPoint> estimate) {
    return RunningBound.of(
        panels,
        point -> {
          double error = estimate.applyAsDouble(point);
          return error < LARGEST ? error : LARGEST;
        });
  }

  /** Returns the error of what the spin sends, if the spin itself is solved exactly. */
  public InheritedError through(Site spin, Grid grid) {
    ToDoubleFunction<GridPoint> own = point -> at(point, 0.5);
    return atEnd() == 0
        ? this
        : sent(grid.size(), new SampledCoupling(spin.values(), grid), own, own, point -> 0);
  }

  /** Returns this error with that of so many copies of other messages. */
  public InheritedError plus(double copies, InheritedError other) {
    return new InheritedError(angle.plus(copies, other.angle), direct.plus(copies, other.direct));
  }

  /** Returns this error with more that adds to ⟨S⟩. */
  public InheritedError plus(ToDoubleFunction<GridPoint> more) {
    return new InheritedError(angle, direct.plus(1, bound(direct.panels(), more)));
  }

  /** Returns the error of an ⟨S⟩ of a given length. */
  public double at(GridPoint point, double length) {
    return length * angle.at(point) + direct.at(point);
  }

  /** Returns the largest error of any ⟨S⟩. */
  public double atEnd() {
    return at(new GridPoint(direct.panels() - 1, 1), 0.5);
  }
}
