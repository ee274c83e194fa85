package org.quantumstar.trees.internal.belief;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.quantumstar.core.internal.graph.CoupledPair;
import org.quantumstar.core.internal.graph.SpinGraph;
import org.quantumstar.core.internal.recipe.Unrolling;
import org.quantumstar.core.internal.recipe.Unrolling.Subtree;
import org.quantumstar.core.model.Bond;
import org.quantumstar.core.model.Model;
import org.quantumstar.core.model.Site;

/**
 * The light cones of some spins of a graph, which share the reach of each subtree. Not thread-safe.
 */
final class Cones {
  /** The greatest depth. What lies below it is left to the estimate. */
  private static final int DEEPEST = 48;

  /** The most different subtrees of one tree. A first estimate for so many takes about a minute. */
  static final int MOST_SUBTREES = 5000;

  /** The most numbers that the reaches of one tree may take. */
  private static final double MOST_NUMBERS = 4e6;

  /** The light cone of one spin. */
  final class Cone {
    final int root;

    /**
     * For each length m from 0, the summed reach of the paths of m bonds that never turn straight
     * back.
     */
    private final List<double[]> paths = new ArrayList<>(List.of(spreading.whole()));

    private final double spinLength;

    private Cone(Unrolling unrolling, int root, double allowed) {
      this.root = root;
      spinLength = (graph.sites().get(root).dimension() - 1) / 2.0;
      double most = Math.min(MOST_SUBTREES, MOST_NUMBERS / spreading.whole().length);
      double size = 1;
      double growth = 1;
      // The last tree only judges the one before it, and is never solved.
      while (paths.size() < 3
          || (error(deepest(), end) > allowed
              && deepest() < DEEPEST
              && size < most
              && size * growth < 8 * most)) {
        Subtree tree = unrolling.tree(root, paths.size());
        paths.add(felt(tree));
        growth = Unrolling.distinct(List.of(tree)).size() / size;
        size *= growth;
      }
    }

    /** Returns the spins that it may hold, nearest first. */
    List<Integer> spins() {
      return List.copyOf(graph.bonds().within(root, deepest() + 1).keySet());
    }

    /** Returns the greatest depth whose error is known. */
    int deepest() {
      return paths.size() - 2;
    }

    /** Returns the reach of the paths of some length, up to {@link #deepest}. */
    double[] paths(int length) {
      return paths.get(length);
    }

    /**
     * Returns the error in ⟨S⟩ of cutting the tree at a depth: S times the reach of the paths that
     * are one bond longer.
     */
    double error(int depth, double time) {
      return spinLength * spreading.at(paths.get(depth + 1), time);
    }

    /** Returns the least depth whose error is allowed at a time, or else the deepest. */
    int depth(double time, double allowed) {
      return IntStream.range(1, deepest())
          .filter(depth -> error(depth, time) <= allowed)
          .findFirst()
          .orElse(deepest());
    }
  }

  private record Numbered(SpinGraph graph) implements Unrolling.Graph {
    @Override
    public Site site(int spin) {
      return graph.sites().get(spin);
    }

    @Override
    public int[] neighbours(int spin) {
      return graph.bonds().neighbours(spin);
    }

    @Override
    public List<Bond> between(int one, int other) {
      CoupledPair pair = graph.bonds().between(one, other);
      return pair == null
          ? List.of()
          : Stream.concat(pair.forward().stream(), pair.backward().stream()).toList();
    }
  }

  final SpinGraph graph;
  final Spreading spreading;
  private final double end;
  final Unrolling unrolling;
  private final Map<Subtree, double[]> sent = new HashMap<>();

  Cones(Model model) {
    graph = SpinGraph.of(model);
    end = model.end();
    spreading = new Spreading(model);
    unrolling = new Unrolling(model, new Numbered(graph));
  }

  /**
   * Returns a spin's cone, as deep as it takes to leave out no more than an error at the end of the
   * window.
   */
  Cone of(int root, double allowed) {
    return of(unrolling, root, allowed);
  }

  /** Returns the same within a part of the graph. */
  Cone of(Unrolling part, int root, double allowed) {
    return new Cone(part, root, allowed);
  }

  /** Returns what the top of a subtree feels of the spins at its full height. */
  private double[] felt(Subtree top) {
    double[] sum = spreading.none();
    top.children().forEach((child, copies) -> Spreading.add(sum, copies, sent(child)));
    return sum;
  }

  private double[] sent(Subtree subtree) {
    double[] known = sent.get(subtree);
    if (known == null) {
      double[] passed =
          subtree.height() == 0
              ? spreading.whole()
              : subtree.children().isEmpty()
                  ? spreading.none()
                  : spreading.through(subtree.spin(), felt(subtree));
      known = spreading.across(subtree.parent(), subtree.spin(), passed);
      sent.put(subtree, known);
    }
    return known;
  }
}
