package org.quantumstar.trees.internal.im;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.quantumstar.core.internal.circuit.Slicing;
import org.quantumstar.core.internal.solve.UnrolledTrees;
import org.quantumstar.core.model.Model;
import org.quantumstar.core.model.Siblings;
import org.quantumstar.core.model.Site;
import org.quantumstar.core.model.SpinSystem;
import org.quantumstar.tensornet.internal.mpo.Contour;
import org.quantumstar.tensornet.internal.mpo.CouplingAxis;
import org.quantumstar.tensornet.internal.mpo.TimeAxis;
import org.quantumstar.tensornet.internal.mpo.Truncation;
import org.quantumstar.tensornet.internal.solve.CostModel;
import org.quantumstar.tensornet.internal.solve.Environment;
import org.quantumstar.tensornet.internal.solve.InfluenceChain;
import org.quantumstar.trees.internal.LevelWalk;
import org.quantumstar.trees.internal.TreeWalk;

/** The subtrees of a tree's root, summed by influence-matrix messages. */
public final class Subtrees implements Environment {

  /**
   * A walk may hold a chain for each of its 64 batches of children, and a few for the spins above.
   */
  private static final int MOST_CHAINS = 72;

  /**
   * The most that all gates outside the light cone may change. The estimate does not see it, so no
   * cutoff raises it.
   */
  private static final double OUTSIDE_CONE = 1e-6;

  private final SpinSystem system;
  private final Contour contour;
  private final double spins;
  private final int chainCount;

  /** The work to be done, for each size of parent and child. */
  private final Map<CostModel, Tally> tallies = new LinkedHashMap<>();

  private final double end;

  /** The spin whose children are being counted, and whether they seem to act along one axis. */
  private Site parent;

  private boolean oneAxis;
  private long distinct;
  private long inner;
  private Optional<String> obstacle = Optional.empty();

  /** The distinct leaves and inner spins, and the products of two wide chains. */
  private static final class Tally {
    double leaves;
    double inner;
    double merges;
  }

  /** Takes a tree on any contour. */
  public Subtrees(Model model, Contour contour) {
    system = model.system();
    this.contour = contour;
    spins = model.spinCount();
    end = model.end();
    double children = system.root().children().stream().mapToDouble(Siblings::size).sum();
    chainCount = (int) Math.max(1, Math.min(contour.chainCount(), children));
    parent = system.root();
    oneAxis = CouplingAxis.isLikely(parent, end);
    Tally root = new Tally();
    root.leaves = 1;
    root.merges = 1;
    tallies.put(CostModel.of(system, contour, parent, List.of(), oneAxis), root);
    system.walk((siblings, size, parents) -> count(siblings, size));
  }

  private void count(Siblings siblings, long size) {
    // A walk visits the groups of one parent in a row.
    if (!siblings.parent().equals(parent)) {
      parent = siblings.parent();
      oneAxis = CouplingAxis.isLikely(parent, end);
    }
    CostModel costs = CostModel.of(system, contour, parent, List.of(siblings), oneAxis);
    obstacle = obstacle.or(() -> costs.obstacle(siblings.parent(), !siblings.areLeaves()));
    Tally tally = tallies.computeIfAbsent(costs, any -> new Tally());
    long different = siblings.isIdentical() ? 1 : size;
    distinct += different;
    if (siblings.areLeaves()) {
      tally.leaves += (double) different;
    } else {
      tally.inner += (double) different;
      inner += different;
    }
    if (siblings.isIdentical()) {
      tally.merges += Math.log((double) size) / Math.log(2);
    } else if (!siblings.areLeaves()) {
      tally.merges += (double) size - 1;
    }
  }

  @Override
  public List<InfluenceChain> contract(
      Slicing slicing, TimeAxis axis, Truncation truncation, Runnable tick) {
    return toRoots(slicing, axis, truncation, tick).get(0);
  }

  /** Returns the chains of each root. Only an unrolled graph has more than one. */
  List<List<InfluenceChain>> toRoots(
      Slicing slicing, TimeAxis axis, Truncation truncation, Runnable tick) {
    // The cone takes from each distinct spin what a truncation may: the root of the cutoff.
    double negligible =
        Math.min(OUTSIDE_CONE, Math.sqrt(truncation.cutoff()) * (double) distinct) / spins;
    Function<Site, Slicing> below =
        axis.isFolded()
            ? new LightCone(system, slicing, inner + 1, negligible)::below
            : parent -> slicing;
    MpoMessages single =
        new MpoMessages(slicing, below, axis.retaining(system.root()), truncation, tick);
    ChainGroups groups = new ChainGroups(single, contour.chainCount());
    // The pool already runs several contractions at once. It shares out each bath of leaves, and
    // each level of an unrolled graph.
    List<List<ChainGroups.Group>> messages =
        UnrolledTrees.of(system)
            .map(
                trees ->
                    LevelWalk.toRoots(
                        trees,
                        groups,
                        (count, task) -> IntStream.range(0, count).parallel().forEach(task)))
            .orElseGet(() -> List.of(TreeWalk.toRoot(system, groups, 1)));
    return messages.stream().map(groups::chains).toList();
  }

  @Override
  public long distinct() {
    return distinct;
  }

  @Override
  public int rootLevels() {
    return contour.levels(system.root().dimension());
  }

  @Override
  public Optional<String> obstacle() {
    return obstacle;
  }

  @Override
  public List<Integer> bonds(int chi) {
    return Collections.nCopies(chainCount, bond(chi));
  }

  private int bond(int chi) {
    return tallies.keySet().stream()
        .mapToInt(costs -> costs.bond(chi, spins - chainCount))
        .max()
        .orElseThrow();
  }

  @Override
  public double summing(int chi) {
    double bond = bond(chi);
    double sum = 0;
    for (Map.Entry<CostModel, Tally> entry : tallies.entrySet()) {
      Tally tally = entry.getValue();
      sum +=
          entry.getKey().work(bond, tally.leaves, tally.merges)
              + tally.inner * entry.getKey().relay(bond);
    }
    return sum;
  }

  @Override
  public double memory(int chi) {
    double bond = bond(chi);
    double chains =
        Math.min(
            MOST_CHAINS, 3 + tallies.values().stream().mapToDouble(tally -> tally.merges).sum());
    // An unrolled graph is walked with two levels in hand.
    chains += UnrolledTrees.of(system).map(trees -> 2 * trees.widest()).orElse(0);
    double largest = 0;
    for (Map.Entry<CostModel, Tally> entry : tallies.entrySet()) {
      CostModel costs = entry.getKey();
      double exact = entry.getValue().inner > 0 ? costs.chain(costs.line() * bond) : costs.leaf();
      largest =
          Math.max(
              largest, chains * costs.chain(bond) + exact + costs.factor(bond, spins - 1, true));
    }
    return largest;
  }
}
