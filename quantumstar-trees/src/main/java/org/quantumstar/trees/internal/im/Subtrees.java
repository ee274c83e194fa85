package org.quantumstar.trees.internal.im;

import java.util.Collections;
import java.util.List;
import org.quantumstar.core.internal.circuit.Slicing;
import org.quantumstar.core.model.Model;
import org.quantumstar.core.model.Siblings;
import org.quantumstar.core.model.SpinSystem;
import org.quantumstar.tensornet.internal.mpo.Contour;
import org.quantumstar.tensornet.internal.mpo.TimeAxis;
import org.quantumstar.tensornet.internal.mpo.Truncation;
import org.quantumstar.tensornet.internal.solve.CostModel;
import org.quantumstar.tensornet.internal.solve.Environment;
import org.quantumstar.tensornet.internal.solve.InfluenceChain;
import org.quantumstar.trees.internal.TreeWalk;

/** The subtrees of a tree's root, summed by influence-matrix messages. */
public final class Subtrees implements Environment {

  /**
   * A walk may hold a chain for each of its 64 batches of children, and a few for the spins above.
   */
  private static final int MOST_CHAINS = 72;

  private final SpinSystem system;
  private final CostModel costs;
  private final double spins;
  private final int chainCount;
  private long distinct;

  /** The products of two wide chains. */
  private double merges;

  /** Takes a tree on any contour. */
  public Subtrees(Model model, Contour contour) {
    system = model.system();
    costs = CostModel.of(system, contour);
    spins = model.spinCount();
    double children = system.root().children().stream().mapToDouble(Siblings::size).sum();
    chainCount = (int) Math.max(1, Math.min(contour.chainCount(), children));
    system.walk(
        (siblings, size, parents) -> {
          distinct += siblings.isIdentical() ? 1 : size;
          if (siblings.isIdentical()) {
            merges += Math.log((double) size) / Math.log(2);
          } else if (!siblings.areLeaves()) {
            merges += (double) size - 1;
          }
        });
  }

  @Override
  public List<InfluenceChain> contract(
      Slicing slicing, TimeAxis axis, Truncation truncation, Runnable tick) {
    MpoMessages single = new MpoMessages(slicing, axis, truncation, tick);
    ChainGroups groups = new ChainGroups(single, costs.contour().chainCount());
    // The pool already runs several contractions at once, and shares out each bath of leaves.
    return groups.chains(TreeWalk.toRoot(system, groups, 1));
  }

  @Override
  public long distinct() {
    return distinct;
  }

  @Override
  public List<Integer> bonds(int chi) {
    return Collections.nCopies(chainCount, bond(chi));
  }

  private int bond(int chi) {
    return costs.bond(chi, spins - chainCount);
  }

  @Override
  public double summing(int chi) {
    return costs.work(bond(chi), (double) distinct + 1, merges + 1);
  }

  @Override
  public double memory(int chi) {
    double bond = bond(chi);
    double relayed = costs.chain(costs.line() * bond);
    return Math.min(MOST_CHAINS, 4 + merges) * costs.chain(bond)
        + relayed
        + costs.factor(bond, spins - 1, true);
  }
}
