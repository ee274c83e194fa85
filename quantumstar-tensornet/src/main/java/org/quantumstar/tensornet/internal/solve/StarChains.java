package org.quantumstar.tensornet.internal.solve;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.ForkJoinTask;
import org.quantumstar.core.internal.circuit.Slicing;
import org.quantumstar.core.model.Model;
import org.quantumstar.core.model.Site;
import org.quantumstar.core.model.SpinSystem;
import org.quantumstar.tensornet.internal.mpo.Contour;
import org.quantumstar.tensornet.internal.mpo.CouplingAxis;
import org.quantumstar.tensornet.internal.mpo.TimeAxis;
import org.quantumstar.tensornet.internal.mpo.Truncation;

/** The leaves of a star, cut into the runs that each give one chain. Immutable. */
public final class StarChains implements Environment {
  private final Site root;
  private final CostModel costs;
  private final LeafSequence leaves;
  private final double middle;

  /** Runs of equal length, from which costs are found without a visit to each leaf. */
  private final List<LeafSequence> runs;

  private final List<LeafSequence> different;

  public StarChains(Model model, Contour contour) {
    SpinSystem system = model.system();
    root = system.root();
    costs =
        CostModel.of(
            system, contour, root, root.children(), CouplingAxis.isLikely(root, model.end()));
    leaves = new LeafSequence(root.children(), costs);
    middle = model.end() / 2;
    runs = leaves.split(contour.chainCount());
    different = runs.stream().distinct().toList();
  }

  @Override
  public List<InfluenceChain> contract(
      Slicing slicing, TimeAxis axis, Truncation truncation, Runnable onSpinDone) {
    List<LeafSequence> balanced = leaves.splitByCoupling(runs.size(), middle);
    List<LeafSequence> once = balanced.stream().distinct().toList();
    List<ForkJoinTask<InfluenceChain>> tasks =
        once.stream()
            .map(
                run ->
                    ForkJoinTask.adapt(
                        () -> run.contract(slicing, axis.retaining(root), truncation, onSpinDone)))
            .toList();
    ForkJoinTask.invokeAll(tasks);
    return balanced.stream().map(run -> tasks.get(once.indexOf(run)).join()).toList();
  }

  @Override
  public long distinct() {
    return different.stream().mapToLong(LeafSequence::distinct).sum();
  }

  @Override
  public List<Integer> bonds(int chi) {
    return runs.stream().map(run -> run.bond(chi)).toList();
  }

  @Override
  public double summing(int chi) {
    return different.stream().mapToDouble(run -> run.work(chi)).sum();
  }

  @Override
  public double memory(int chi) {
    return different.stream().mapToDouble(run -> run.memory(chi)).sum();
  }

  @Override
  public int rootLevels() {
    return costs.contour().levels(root.dimension());
  }

  @Override
  public Optional<String> obstacle() {
    return costs.obstacle(root, false);
  }
}
