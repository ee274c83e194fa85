package org.quantumstar.trees.internal.im;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.quantumstar.core.internal.circuit.Slicing;
import org.quantumstar.core.internal.solve.UnrolledTrees;
import org.quantumstar.core.model.Model;
import org.quantumstar.core.model.Site;
import org.quantumstar.tensornet.internal.mpo.Contour;
import org.quantumstar.tensornet.internal.mpo.TimeAxis;
import org.quantumstar.tensornet.internal.mpo.Truncation;
import org.quantumstar.tensornet.internal.solve.CostModel;
import org.quantumstar.tensornet.internal.solve.Environment;
import org.quantumstar.tensornet.internal.solve.InfluenceChain;

/**
 * The subtrees of all the roots of an unrolled graph. A contraction that one root asks for is made
 * for all, and kept for the others. Thread-safe.
 */
public final class SharedSubtrees {
  /**
   * About the chains that are kept for each root: three from each of some ten contractions, most of
   * them narrower or shorter.
   */
  private static final int KEPT = 12;

  private final Subtrees all;
  private final List<Site> roots;
  private final Map<List<Object>, List<List<InfluenceChain>>> known = new ConcurrentHashMap<>();

  /** Takes trees whose roots have the same number of levels, on the folded contour. */
  public SharedSubtrees(Model trees) {
    all = new Subtrees(trees, Contour.FOLDED);
    roots = UnrolledTrees.of(trees.system()).orElseThrow().roots();
  }

  public List<Site> roots() {
    return roots;
  }

  /** Returns what hangs from one of the roots. It bears an equal share of the costs. */
  public Environment below(int root) {
    return roots.size() == 1 ? all : new Share(root);
  }

  private final class Share implements Environment {
    private final int root;

    Share(int root) {
      this.root = root;
    }

    @Override
    public List<InfluenceChain> contract(
        Slicing slicing, TimeAxis axis, Truncation truncation, Runnable tick) {
      List<Object> key =
          List.of(slicing, truncation, Arrays.stream(axis.weights()).boxed().toList());
      List<List<InfluenceChain>> chains = known.get(key);
      if (chains == null) {
        chains = all.toRoots(slicing, axis, truncation, tick);
        known.put(key, chains);
      }
      return chains.get(root);
    }

    @Override
    public long distinct() {
      return all.distinct();
    }

    @Override
    public int rootLevels() {
      return all.rootLevels();
    }

    @Override
    public Optional<String> obstacle() {
      return all.obstacle();
    }

    @Override
    public List<Integer> bonds(int chi) {
      return all.bonds(chi);
    }

    @Override
    public double summing(int chi) {
      return all.summing(chi) / roots.size();
    }

    @Override
    public double memory(int chi) {
      Site first = roots.get(0);
      return all.memory(chi)
          + KEPT
              * roots.size()
              * new CostModel(Contour.FOLDED, first.dimension(), 1, false)
                  .chain(Collections.max(bonds(chi)));
    }
  }
}
