package org.quantumstar.core.internal.resummed;

import static org.quantumstar.core.internal.resummed.Noise.PATHS;
import static org.quantumstar.core.internal.time.Gauss.NODES;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.quantumstar.core.internal.bath.ChildField;
import org.quantumstar.core.internal.bath.ChildFieldBlock;
import org.quantumstar.core.internal.closed.Cumulants;
import org.quantumstar.core.internal.closed.LeafFields;
import org.quantumstar.core.internal.simd.Lanes;
import org.quantumstar.core.internal.spin.Precession;
import org.quantumstar.core.internal.time.GridPoint;

/**
 * Estimates what a Gaussian influence leaves out. The {@link Cumulants} of each leaf of a sample
 * are averaged over paths of the noise, so that they are damped, and refocused, as the root is.
 * Their three terms are added by size, and each place counts with the largest sum of the recent
 * past.
 */
final class CumulantError {
  /**
   * For all that is of higher order, and for products of two leaves' cubic terms, which are of the
   * same order in a warm bath. Those make the error of the warm isotropic star 1.2 times the terms'
   * sizes, and a search found 2.3 times where one leaf turns the root by 1.7 radians.
   */
  private static final double MARGIN = 2;

  /**
   * The recent past starts at this share of the clock. That reaches from a term's zero back to the
   * peak before it, which in the warm isotropic star lies at 0.7 of the time.
   */
  private static final double RECENT = 2.0 / 3;

  /** About the operations for one column, per path and panel. */
  private static final double OPERATIONS = 8e4;

  private static final int TERMS = 3;

  /** Noise mostly raises a size, so a rough standard error is enough. */
  private static final int REPLICAS = 4;

  /** The fewest points of each leaf in a replica. Eight leaves then take 256 paths in all. */
  private static final int POINTS = 4;

  /** The most paths for one column and four leaves at ε = 0.01, which keeps a small model quick. */
  private static final double MOST_PATHS = 512;

  /** The sum of the terms' sizes at a place, and of their standard errors. */
  private record Seen(GridPoint point, double clock, double size, double spread) {}

  private final Noise noise;
  private final Precession frame;
  private final double[][] operators;
  private final List<ChildFieldBlock> blocks = new ArrayList<>();

  /** The sum of the leaves' ∫|f|, up to the end of each panel. It stands still during a kick. */
  private final double[] clock;

  private final PathAverage average;
  private List<Seen> seen;

  /** Takes at least one leaf. */
  CumulantError(Noise noise, Precession frame, List<ChildField> sample, double[][] operators) {
    this.noise = noise;
    this.frame = frame;
    this.operators = operators;
    List<ChildField> leaves = LeafShapes.merged(sample);
    clock = new double[noise.panels];
    for (ChildField leaf : leaves) {
      double[] own = leaf.rotationAngles();
      Arrays.setAll(clock, p -> clock[p] + own[p]);
    }
    // Each leaf has whole rules to itself, so that its mean converges as fast as the noise's.
    int count = leaves.size();
    int rules = Integer.highestOneBit(2 * count - 1);
    List<ChildField> dealt = new ArrayList<>();
    for (int lane = 0; lane < Math.max(PATHS, 2 * rules); lane++) {
      int index = lane / 2 % rules % count;
      int repeats = (rules - 1 - index) / count + 1;
      dealt.add(leaves.get(index).withWeight(leaves.get(index).weight() * rules / repeats));
    }
    for (int first = 0; first < dealt.size(); first += PATHS) {
      blocks.add(
          ChildFieldBlock.of(dealt.subList(first, first + PATHS), first, noise.pass.lanes()));
    }
    PathAverage.Layout layout =
        new PathAverage.Layout(REPLICAS, rules, Math.max(1, 2 * POINTS * rules / PATHS));
    double cost = OPERATIONS * operators.length;
    average =
        new PathAverage(
            noise,
            new PathAverage.Plan(
                "estimates", TERMS, operators.length, layout, cost, LeavesOnPaths::new));
    seen = noise.places().stream().map(this::look).toList();
  }

  /**
   * Takes more paths while their sampling error may be what keeps a place from being ok.
   *
   * @param limit the largest error of a column that is ok
   * @param open the places that nothing else keeps from it
   */
  void refine(double limit, Predicate<GridPoint> open, double budget) {
    // The rest of the limit is for the sampling of the result.
    double target = 0.7 * limit;
    double most =
        MOST_PATHS
            * Math.max(1, 0.02 / limit)
            * Math.max(1, 2.0 * blocks.size())
            / operators.length;
    while (2 * average.paths() <= most
        && average.affords(budget)
        && seen.stream().anyMatch(place -> undecided(place, target) && open.test(place.point))) {
      average.doublePaths();
      seen = noise.places().stream().map(this::look).toList();
    }
  }

  /**
   * Returns whether a place is over a target, may truly be well within it, and is noisy enough to
   * gain.
   */
  private boolean undecided(Seen place, double target) {
    return recent(place, one -> one.size + one.spread) > target
        && recent(place, one -> one.size - 3 * one.spread) < target / 2
        && recent(place, one -> one.spread) > target / 8;
  }

  /**
   * Returns the estimated error of a column. The paths have no response, which can undo the damping
   * by the noise. So as much of the largest earlier error is kept as the response has changed.
   *
   * @param response the largest change in a column by the response, so far
   */
  double error(GridPoint point, double response) {
    Seen now = look(point);
    ToDoubleFunction<Seen> measure = one -> one.size + one.spread;
    return recent(now, measure) + Math.min(1, response) * since(0, now, measure);
  }

  private double recent(Seen now, ToDoubleFunction<Seen> measure) {
    return since(RECENT * now.clock, now, measure);
  }

  /** Returns a measure's largest value from a reading of the clock until now, with the margin. */
  private double since(double start, Seen now, ToDoubleFunction<Seen> measure) {
    double most = measure.applyAsDouble(now);
    for (Seen earlier : seen) {
      if (earlier.clock >= start && earlier.clock < now.clock) {
        most = Math.max(most, measure.applyAsDouble(earlier));
      }
    }
    return MARGIN * most;
  }

  private Seen look(GridPoint point) {
    double size = 0;
    double spread = 0;
    for (int term = 0; term < TERMS; term++) {
      size += average.mean(term).size(point, operators.length);
      spread += average.standardError(term, point);
    }
    double before = point.panel() == 0 ? 0 : clock[point.panel() - 1];
    return new Seen(
        point, before + point.fraction() * (clock[point.panel()] - before), size, spread);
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
    public void begin(int block, double[] weights) {
      childFields = blocks.get(block % blocks.size());
      Arrays.stream(columns).forEach(Cumulants::reset);
      lanes.multiply(weights, childFields.weight, weights, PATHS);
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
      return switch (term) {
        case 0 -> columns[column].cubic();
        case 1 -> columns[column].scatteredTwice();
        default -> columns[column].doublyExcited();
      };
    }
  }
}
