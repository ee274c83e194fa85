package org.quantumstar.core.internal.bath;

import static org.quantumstar.core.internal.time.Gauss.NODES;

import java.util.Arrays;
import java.util.List;
import org.quantumstar.core.internal.expression.BlockEvaluator;
import org.quantumstar.core.internal.expression.Term;
import org.quantumstar.core.internal.recipe.CheckedTerm;
import org.quantumstar.core.internal.recipe.Entry;
import org.quantumstar.core.internal.recipe.EntryCopies;
import org.quantumstar.core.internal.recipe.KickTrain;
import org.quantumstar.core.internal.recipe.SiteBlock;
import org.quantumstar.core.internal.recipe.Template;
import org.quantumstar.core.internal.simd.Lanes;
import org.quantumstar.core.internal.time.Gauss;
import org.quantumstar.core.internal.time.Panel;
import org.quantumstar.core.model.Siblings;

/**
 * The states, fields and couplings of a block of one group of siblings's leaves, panel by panel.
 */
final class LeafDrives {
  final Siblings siblings;

  /** The state's terms, as in {@link Template#spinor}: one row each. */
  final double[][] spinor;

  /** One row. */
  final double[] polarization;

  /** The coupling at the nodes, by the root's axis and then the leaf's. */
  final double[][][] coupling = new double[3][3][];

  private final Template template;
  private final SiteBlock copies;
  private final BlockEvaluator evaluator;
  private final List<CheckedTerm> checks;
  private final double[][] field;
  private final double[][] rotation;
  private final double[][] prepared;
  private int width;

  LeafDrives(Siblings siblings, Lanes lanes, int capacity, int panels) {
    this.siblings = siblings;
    template = Entry.of(siblings).template();
    List<Term> drives = template.drives().stream().map(CheckedTerm::term).toList();
    copies = new SiteBlock(siblings, Entry.of(siblings).tape(), drives, lanes, NODES, capacity);
    evaluator = copies.evaluator();
    checks = template.checks();
    spinor = tables(template.spinor());
    polarization = evaluator.values(template.polarization());
    field = tables(drives.subList(0, 3));
    Arrays.setAll(coupling, row -> tables(drives.subList(3 + 3 * row, 6 + 3 * row)));
    rotation = new double[3][NODES * capacity];
    prepared = new double[panels][];
  }

  private double[][] tables(List<Term> terms) {
    return terms.stream().map(evaluator::values).toArray(double[][]::new);
  }

  /** Takes new leaves, and throws if one of them breaks a rule. */
  void bind(long[] indices, int count, int blockWidth) {
    width = blockWidth;
    copies.bind(indices, count);
    for (int k = 0; k < checks.size(); k++) {
      copies.check(checks.get(k));
    }
  }

  /** Evaluates the drives on a panel, and returns the field: on a kick, its rotation vector. */
  double[][] fieldOn(Panel panel, int index) {
    if (panel.isKick()) {
      return kick(panel);
    }
    if (prepared[index] == null) {
      double[] times = new double[NODES];
      Arrays.setAll(times, j -> panel.time(Gauss.node(j)));
      prepared[index] = evaluator.prepare(times);
    }
    evaluator.at(prepared[index]);
    return field;
  }

  private double[][] kick(Panel panel) {
    for (double[] component : rotation) {
      Arrays.fill(component, 0);
    }
    if (panel.kick() < template.kicks().size()) {
      KickTrain train = template.kicks().get(panel.kick());
      double[] first = evaluator.values(train.first());
      double[] period = evaluator.values(train.period());
      double[] count = evaluator.values(train.count());
      for (int axis = 0; axis < 3; axis++) {
        double[] angle = evaluator.values(train.rotation().get(axis));
        for (int lane = 0; lane < width; lane++) {
          if (KickTrain.kicksAt(panel.start(), first[lane], period[lane], count[lane])) {
            rotation[axis][lane] = angle[lane];
          }
        }
        Lanes.repeatRow(rotation[axis], NODES, width);
      }
    }
    return rotation;
  }

  /** Throws the located error for a drive that is not finite on the latest panel, if one is not. */
  void requireFinite(Panel panel, long[] indices, int count) {
    for (CheckedTerm drive : template.drives()) {
      double[] values = evaluator.values(drive.term());
      for (int i = 0; i < NODES * width && !panel.isKick(); i++) {
        if (i % width < count && !drive.allows(values[i])) {
          double time = panel.time(Gauss.node(i / width));
          throw ((EntryCopies) siblings).site(indices[i % width]).fault(drive, values[i], time);
        }
      }
    }
  }
}
