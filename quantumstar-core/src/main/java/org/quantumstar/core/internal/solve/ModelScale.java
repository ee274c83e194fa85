package org.quantumstar.core.internal.solve;

import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.BlockRealMatrix;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.quantumstar.core.internal.time.Gauss;
import org.quantumstar.core.model.Bond;
import org.quantumstar.core.model.BondValues;
import org.quantumstar.core.model.Model;
import org.quantumstar.core.model.Segment;
import org.quantumstar.core.model.Site;
import org.quantumstar.core.model.SiteValues;
import org.quantumstar.core.model.SpinSystem;

/**
 * How much there is to solve in a model, judged quickly from a few spins. It predicts costs, and
 * finds a window that is far too long before any work is done.
 *
 * @param distinct the number of spins, with identical subtrees counted once
 * @param parents how many of those have children
 * @param driven how many of them, the root apart, are driven
 * @param segments the number of smooth stretches and kicks
 * @param angle about the largest angle through which a spin turns
 * @param bathAngle the same for the spins below the root, in their own fields
 * @param drivePanels a lower bound on the number of time panels that the fastest drive needs
 */
public record ModelScale(
    double distinct,
    double parents,
    double driven,
    double segments,
    double angle,
    double bathAngle,
    double drivePanels) {
  private static final int DRIVES = 3 + 9 + 9;
  private static final int MOST_SITES = 16;
  private static final int MOST_BONDS = 512;
  private static final int MOST_SEGMENTS = 32;

  /**
   * Where a stretch is looked at. The fractions are not round, since a drive may vanish at round
   * times.
   */
  private static final double[] PLACES = {0.1371, 0.4729, 0.8293};

  /**
   * Drives count as unresolved if this angle hides in the last Legendre coefficients. No solver
   * allows as much.
   */
  private static final double UNRESOLVED = 0.01;

  private static final RealMatrix TAIL =
      new BlockRealMatrix(Gauss.TAIL_ROWS, Gauss.NODES, new double[][] {Gauss.TAIL}, true);

  /** Every solver asks, so each model is looked at once. */
  private static final Map<Model, ModelScale> KNOWN =
      Collections.synchronizedMap(new WeakHashMap<>());

  /** Returns a model's scale. The first call visits each distinct spin that has children. */
  public static ModelScale of(Model model) {
    ModelScale scale = KNOWN.get(model);
    if (scale == null) {
      scale = measure(model);
      KNOWN.put(model, scale);
    }
    return scale;
  }

  private static ModelScale measure(Model model) {
    SpinSystem system = model.system();
    double[] counts = {1, 1, 0};
    Map<Site, Double> sample = new LinkedHashMap<>(Map.of(system.root(), 1.0));
    system.walk(
        (siblings, size, copies) -> {
          double distinct = siblings.isIdentical() ? 1 : (double) size;
          counts[0] += distinct;
          counts[1] += siblings.areLeaves() ? 0 : distinct;
          counts[2] += siblings.distinct().limit(1).anyMatch(Site::isDriven) ? distinct : 0;
          if (sample.size() < MOST_SITES) {
            siblings.distinct().limit(4).forEach(site -> sample.put(site, (double) size));
          }
        });
    List<Segment> all = system.segments(model.end());
    List<Segment> smooth = all.stream().filter(segment -> !segment.isKick()).toList();
    // An odd stride sees both the pulses of a train and the gaps between them.
    int stride = smooth.size() / MOST_SEGMENTS | 1;
    double angle = 0;
    double bathAngle = 0;
    double panels = 0;
    for (Map.Entry<Site, Double> entry : sample.entrySet()) {
      SiteValues values = entry.getKey().values();
      double turned = 0;
      double alone = 0;
      double needed = 0;
      for (int k = 0; k < smooth.size(); k += stride) {
        turned +=
            stride * angle(values, entry.getKey().dimension(), entry.getValue(), smooth.get(k));
        alone += stride * angle(values, entry.getKey().dimension(), 0, smooth.get(k));
        needed += entry.getKey().isDriven() ? panels(values, smooth.get(k)) : 0;
      }
      angle = Math.max(angle, turned);
      bathAngle = Math.max(bathAngle, entry.getKey().equals(system.root()) ? 0 : alone);
      panels = Math.max(panels, needed);
    }
    // The further bonds of one spin add at random, as its children do.
    Map<Site, Double> squares = new HashMap<>();
    for (Bond bond : system.furtherBonds().limit(MOST_BONDS).toList()) {
      BondValues values = bond.values();
      double turned = 0;
      for (int k = 0; k < smooth.size(); k += stride) {
        turned += stride * angle(values, smooth.get(k));
      }
      squares.merge(bond.first(), turned * turned, Double::sum);
      squares.merge(bond.second(), turned * turned, Double::sum);
    }
    angle += Math.sqrt(squares.values().stream().reduce(0.0, Math::max) / 3);
    return new ModelScale(counts[0], counts[1], counts[2], all.size(), angle, bathAngle, panels);
  }

  /** Returns about how many time panels the window needs. Each takes some three radians. */
  public double panels() {
    return segments + Math.max(angle / 3, 4 * drivePanels);
  }

  /** Returns how many the spins below the root need by themselves. */
  public double bathPanels() {
    return segments + Math.max(bathAngle / 3, 4 * drivePanels);
  }

  /** Returns about how many Trotter slices the finest circuit of a first extrapolation has. */
  public double slices() {
    return 8 * (segments + Math.max(angle, 6 * drivePanels));
  }

  /**
   * Returns a spin's own angle, plus that by which so many of its kind turn their parent if they
   * add at random.
   */
  private static double angle(SiteValues values, int levels, double siblings, Segment segment) {
    double sum = 0;
    // These are 1 and 0 for a spin ½: the size of its noise, and the most that Q splits
    // neighbouring levels.
    double noise = Math.sqrt((levels * levels - 1) / 3.0);
    double splitting = levels - 2;
    for (double place : PLACES) {
      double[] drives = drives(values, segment, place);
      sum +=
          new ArrayRealVector(drives, 0, 3).getNorm()
              + noise * Math.sqrt(siblings / 3) * new ArrayRealVector(drives, 3, 9).getNorm()
              + splitting * new ArrayRealVector(drives, 12, 9).getNorm();
    }
    return Double.isFinite(sum) ? sum / PLACES.length * segment.length() : 0;
  }

  /** Returns ∫‖K‖dt of a bond over a segment. */
  private static double angle(BondValues values, Segment segment) {
    double[] coupling = new double[9];
    double sum = 0;
    for (double place : PLACES) {
      segment.coupling(values, place * segment.length(), coupling);
      sum += new ArrayRealVector(coupling, false).getNorm();
    }
    return Double.isFinite(sum) ? sum / PLACES.length * segment.length() : 0;
  }

  /**
   * Halves a panel, from a tenth of the segment, for as long as it is too long at every place.
   * Returns how many of the last such panel the segment holds.
   */
  private static double panels(SiteValues values, Segment segment) {
    double count = 1;
    while (count < 1e12 && isUnresolved(values, segment, 0.1 / count)) {
      count *= 2;
    }
    return count == 1 ? 0 : 5 * count;
  }

  private static boolean isUnresolved(SiteValues values, Segment segment, double width) {
    for (double place : PLACES) {
      RealMatrix samples = MatrixUtils.createRealMatrix(Gauss.NODES, DRIVES);
      for (int j = 0; j < Gauss.NODES; j++) {
        samples.setRow(j, drives(values, segment, place + width * Gauss.node(j)));
      }
      double tail = TAIL.multiply(samples).getFrobeniusNorm();
      // A tail that is a tiny share of the drives may be rounding.
      if (!(tail * segment.length() > UNRESOLVED && tail > 1e-6 * samples.getFrobeniusNorm())) {
        return false;
      }
    }
    return true;
  }

  /** Returns the field, the coupling and the quadratic term, at a fraction of a segment. */
  private static double[] drives(SiteValues values, Segment segment, double fraction) {
    double[] drives = new double[DRIVES];
    double[] coupling = new double[9];
    segment.field(values, fraction * segment.length(), drives);
    segment.coupling(values, fraction * segment.length(), coupling);
    System.arraycopy(coupling, 0, drives, 3, 9);
    segment.quadratic(values, fraction * segment.length(), coupling);
    System.arraycopy(coupling, 0, drives, 12, 9);
    return drives;
  }
}
