package org.quantumstar.core.internal.closed;

import java.util.ArrayList;
import java.util.List;
import org.quantumstar.core.internal.bath.ChildField;
import org.quantumstar.core.internal.bath.Children;
import org.quantumstar.core.internal.bath.GeneralLeaf;
import org.quantumstar.core.internal.bath.PassSettings;
import org.quantumstar.core.internal.bath.PickedChildren;
import org.quantumstar.core.internal.spin.Precession;
import org.quantumstar.core.internal.time.GridPoint;

/**
 * Lets the pairs of levels of a {@link GeneralLeaf} stand for it in an estimate of its higher
 * cumulants. They count 1 + r times, where r is the factor by which their terms fall short of the
 * leaf's true cubic term, without any noise. For a leaf with d levels, r is at least √(d/2): that
 * is the factor for an unpolarised leaf with no field, whose pairs have f₃ scaled by √(2/d). The 1
 * is for the quartic term. It is empirical: the tests of general leaves compare the estimates with
 * exact errors.
 */
public final class PairMargins {
  /** Terms below this may be rounding, and say nothing about r. */
  private static final double NEGLIGIBLE = 1e-14;

  private PairMargins() {}

  /**
   * Returns spins ½ whose higher cumulants are about the most that those of a sample can be.
   *
   * @param children those that the sample was picked from, on the frame's grid
   */
  public static List<ChildField> weighted(
      PickedChildren sample,
      Children children,
      PassSettings pass,
      Precession frame,
      double[][] operators) {
    List<ChildField> all = new ArrayList<>(sample.spinHalves());
    for (GeneralLeaf leaf : sample.general()) {
      CumulantSums pairs =
          CumulantSums.of(
              children.only(leaf.pairsOfLevels(leaf.weight())),
              pass.quiet(),
              frame,
              operators,
              true);
      int panels = pairs.cubic.panels;
      BlochTrajectory cubic = new BlochTrajectory(operators.length, panels);
      GeneralMoments.add(
          leaf, frame, operators, cubic, new BlochTrajectory(operators.length, panels));
      double shortfall = Math.sqrt(leaf.density().rows() / 2.0);
      for (int p = 0; p < panels; p++) {
        GridPoint end = new GridPoint(p, 1);
        double seen =
            pairs.cubic.envelope(end, operators.length)
                + pairs.quartic.envelope(end, operators.length);
        shortfall =
            Math.max(
                shortfall,
                cubic.envelope(end, operators.length) / (seen + NEGLIGIBLE * leaf.weight()));
      }
      all.addAll(leaf.pairsOfLevels((1 + shortfall) * leaf.weight()));
    }
    return all;
  }
}
