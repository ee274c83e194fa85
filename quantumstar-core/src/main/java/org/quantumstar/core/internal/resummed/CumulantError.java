package org.quantumstar.core.internal.resummed;

import static org.quantumstar.core.internal.resummed.Noise.PATHS;
import static org.quantumstar.core.internal.time.Gauss.NODES;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.quantumstar.core.internal.bath.ChildField;
import org.quantumstar.core.internal.bath.ChildFieldBlock;
import org.quantumstar.core.internal.bath.Children;
import org.quantumstar.core.internal.closed.BlochTrajectory;
import org.quantumstar.core.internal.closed.CumulantSums;
import org.quantumstar.core.internal.closed.Cumulants;
import org.quantumstar.core.internal.closed.LeafFields;
import org.quantumstar.core.internal.simd.Lanes;
import org.quantumstar.core.internal.spin.Precession;
import org.quantumstar.core.internal.time.GridPoint;

/**
 * Estimates what a Gaussian influence leaves out. Each path of the noise carries the {@link
 * Cumulants} of one leaf from a sample, so that they are damped, and refocused, as the root is.
 */
final class CumulantError {
  /** An empirical factor on the two known cumulants, which the tests of StarObserver check. */
  private static final double MARGIN = 1.5;

  /** About the operations for one column, per path and panel. */
  private static final double OPERATIONS = 1e5;

  /** A little less than the angle at which leaves with equal couplings revive the root. */
  private static final double REVIVAL = 2.5;

  private static final int CUBIC = 0;
  private static final int QUARTIC = 1;

  private final Noise noise;
  private final Precession frame;
  private final double[][] operators;
  private final boolean whole;
  private final List<ChildFieldBlock> blocks = new ArrayList<>();

  /** The largest ∫|f| of one leaf, up to the end of each panel. */
  private final double[] rotationAngle;

  /** The quartic term without the noise. */
  private final BlochTrajectory undamped;

  private final PathAverage average;

  /** Takes at least one leaf. */
  CumulantError(
      Noise noise,
      Precession frame,
      Children children,
      Children.Picked sample,
      double[][] operators) {
    this.noise = noise;
    this.frame = frame;
    this.operators = operators;
    whole = sample.whole();
    List<ChildField> leaves = sample.childFields();
    undamped =
        CumulantSums.of(children.only(leaves), noise.pass.quiet(), frame, operators, true).quartic;
    int count = leaves.size();
    int places = Math.max(PATHS, Integer.highestOneBit(2 * count - 1));
    List<ChildField> dealt = new ArrayList<>();
    for (int place = 0; place < places; place++) {
      ChildField leaf = leaves.get(place % count);
      int repeats = (places - 1 - place % count) / count + 1;
      dealt.add(leaf.withWeight(leaf.weight() * places / repeats));
    }
    for (int first = 0; first < places; first += PATHS) {
      blocks.add(
          ChildFieldBlock.of(dealt.subList(first, first + PATHS), first, noise.pass.lanes()));
    }
    rotationAngle = new double[noise.panels];
    for (ChildField leaf : leaves) {
      double[] own = leaf.rotationAngles();
      Arrays.setAll(rotationAngle, p -> Math.max(rotationAngle[p], own[p]));
    }
    average =
        new PathAverage(
            noise,
            new PathAverage.Plan(
                "estimates",
                2,
                operators.length,
                blocks.size(),
                OPERATIONS * operators.length,
                LeavesOnPaths::new));
  }

  /** Takes more paths while their sampling error is over a target, and is much of the estimate. */
  void refine(double target, double budget) {
    double allowed = Math.max(target, size() / 2);
    average.refine(point -> allowed, budget);
  }

  /** Returns the largest size of the two terms. */
  double size() {
    return average.mean(CUBIC).largestSize() + average.mean(QUARTIC).largestSize();
  }

  /**
   * Returns the estimated error of a column. Higher cumulants need not vanish where these two do,
   * and are smaller only by the angle through which one leaf turns the root. Once that angle is
   * large, they can undo the damping too. And a leaf that the sample missed may be in resonance.
   */
  double error(GridPoint point) {
    double before = point.panel() == 0 ? 0 : rotationAngle[point.panel() - 1];
    double angle = before + Math.sqrt(point.fraction()) * (rotationAngle[point.panel()] - before);
    double sum = whole ? 0 : Math.pow(angle, 4) / 8;
    sum +=
        Math.min(1, Math.pow(angle / REVIVAL, 8))
            * Math.min(1, undamped.envelope(point, operators.length));
    for (int term : new int[] {CUBIC, QUARTIC}) {
      BlochTrajectory mean = average.mean(term);
      sum += MARGIN * mean.size(point, operators.length) + average.error(term, point);
      sum += Math.min(1, angle) * mean.envelope(point, operators.length);
    }
    return sum;
  }

  /** The leaves that ride on one block of paths. */
  private final class LeavesOnPaths implements PathAverage.Terms {
    private final Lanes lanes = noise.pass.lanes();
    private final LeafFields leaves = new LeafFields(lanes, PATHS);
    private final Cumulants[] columns = new Cumulants[operators.length];
    private final double[][] scratch = new double[3][NODES * PATHS];
    private ChildFieldBlock childFields = blocks.get(0);

    LeavesOnPaths() {
      Arrays.setAll(columns, c -> new Cumulants(lanes, PATHS, leaves, operators[c], true));
    }

    @Override
    public double[] begin(int block) {
      childFields = blocks.get(block % blocks.size());
      Arrays.stream(columns).forEach(Cumulants::reset);
      return childFields.weight;
    }

    @Override
    public void cross(Noise.Paths paths, int panel) {
      for (int k = 0; k < 3; k++) {
        frame.intoFrame(lanes, panel, childFields.fields(panel, k), scratch, PATHS);
        paths.enter(scratch, leaves.g[k]);
      }
      leaves.polarize(childFields.polarization);
      for (Cumulants column : columns) {
        column.cross();
      }
    }

    @Override
    public double[][] get(int term, int column) {
      return term == CUBIC ? columns[column].cubic() : columns[column].quartic();
    }
  }
}
