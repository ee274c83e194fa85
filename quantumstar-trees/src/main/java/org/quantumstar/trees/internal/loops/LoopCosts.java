package org.quantumstar.trees.internal.loops;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.quantumstar.core.internal.graph.BondGraph;
import org.quantumstar.core.internal.graph.LoopRange;
import org.quantumstar.core.internal.graph.SpinGraph;
import org.quantumstar.core.internal.solve.Heap;
import org.quantumstar.core.internal.solve.ModelScale;
import org.quantumstar.core.method.Budget;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.method.Support;
import org.quantumstar.core.method.UnsupportedModelException;
import org.quantumstar.core.model.Model;

/**
 * The work and the memory that the hierarchy takes on a graph. Work is in the unit of {@link
 * Support#cost}, and its factors were timed.
 */
public final class LoopCosts {
  /** The default range is all loops up to this many spins, where those cost little. */
  private static final int SMALL = 32;

  /** The usual rounds of the mean field, and of the Riccati equation on a panel. */
  private static final double ROUNDS = 12;

  /** What {@link SpinGraph} takes for a spin or a bond. */
  private static final double GRAPH_BYTES = 250;

  private LoopCosts() {}

  /** Returns the cost of a level, from 0 to 2, or why the model does not fit. */
  public static Support support(int level, Model model, Options options) {
    double items = model.spinCount() + (double) model.system().furtherBonds().count();
    Optional<String> shortage = shortage(GRAPH_BYTES * items + frameBytes(model.spinCount(), 1));
    if (shortage.isPresent()) {
      return Support.refused(shortage.get());
    }
    BondGraph<?> graph = SpinGraph.of(model).bonds();
    int range = firstRange(graph, options);
    shortage = shortage(graph, range, 1);
    if (shortage.isPresent()) {
      return Support.refused(
          shortage.get() + (range > 1 ? "; a smaller --range may need less" : ""));
    }
    double perPanel =
        ROUNDS * ofRound(graph.spins(), graph.pairs().size(), 1) + ofRiccatiPanel(graph, range);
    for (int size = 2; size <= ClusterSeries.LARGEST; size++) {
      double count = ClusterSeries.count(graph, size);
      double inG2 =
          asksForAll(options) || ClusterSeries.isSparse(count, graph.spins())
              ? count
              : 4 * ClusterSeries.PILOT;
      perPanel +=
          ofClusters(
              size, Math.min(count, level < 2 || size > 3 ? 2 * ClusterSeries.few(size) : inG2));
    }
    // The scale counts panels of twice as many nodes, and one more than a short window takes.
    double panels = 2 * ModelScale.of(model).panels() - 1;
    double windows =
        Arrays.stream(model.times())
            .distinct()
            .map(time -> time > 0 ? Math.max(1, panels * time / model.end()) : 1)
            .sum();
    return Support.at(3e4 * items + windows * perPanel);
  }

  /** Returns whether the user asked for every loop and every cluster. */
  static boolean asksForAll(Options options) {
    return LoopRange.of(options).equals(Optional.of(LoopRange.ALL));
  }

  /** Returns the range that the user gave, or else the one to begin with. */
  static int firstRange(BondGraph<?> graph, Options options) {
    return LoopRange.of(options).orElseGet(() -> defaultRange(graph));
  }

  /** The range 2 joins all the neighbours of a hub, which may not be worth it. */
  private static int defaultRange(BondGraph<?> graph) {
    if (graph.spins() <= SMALL) {
      return LoopRange.ALL;
    }
    double cost = ofRiccatiPanel(graph, 2);
    return fits(graph, 2, 1) && cost < Math.max(Budget.PER_SECOND, 10 * ofRiccatiPanel(graph, 1))
        ? 2
        : 1;
  }

  /** Returns whether the Riccati equation fits in the heap beside the frames on so many panels. */
  static boolean fits(BondGraph<?> graph, int range, int panels) {
    return shortage(graph, range, panels).isEmpty();
  }

  /**
   * Throws {@link UnsupportedModelException} unless the frames fit beside so many sampled entries
   * of couplings.
   */
  static void requireRoom(int spins, long couplings, int panels) {
    Optional<String> shortage = shortage(frameBytes(spins, panels) + 8.0 * couplings);
    if (shortage.isPresent()
        || Math.max(couplings, (long) spins * panels * Nodes.VECTOR) > Integer.MAX_VALUE - 8) {
      throw new UnsupportedModelException(
          shortage.orElse("the graph has too many time panels for Java's arrays")
              + "; a shorter window needs less");
    }
  }

  private static Optional<String> shortage(double bytes) {
    return Heap.shortage("the spins and pairs of this graph", Heap.log2(bytes));
  }

  /**
   * Counts the mixing's history, the means, the frames and the fields, and a few threads' {@link
   * SpinSweep}.
   */
  private static double frameBytes(double spins, double panels) {
    double length = spins * panels * Nodes.VECTOR;
    return 8
        * length
        * (2 * MeanFieldSolver.depth(length) + 8 + 8 * Math.min(1, SpinSweep.WIDTH / spins));
  }

  private static Optional<String> shortage(BondGraph<?> graph, int range, int panels) {
    double spins = graph.spins();
    double partners = PairsInRange.meanPartners(graph, range);
    double pairs = spins * (partners + 1) / 2;
    double terms = 4.0 * graph.pairs().size();
    double matrices = isDense(spins, partners) ? DenseNode.MATRICES * spins * spins : 0;
    // The partners are only sampled, so the longest array is given a margin.
    boolean indexed = Math.max(1.5 * pairs, terms) * Nodes.BLOCK < Integer.MAX_VALUE;
    return shortage(
            frameBytes(spins, panels)
                + 8 * ((2 * Nodes.BLOCK + 4) * pairs + Nodes.BLOCK * terms + matrices))
        .or(
            () ->
                indexed
                    ? Optional.empty()
                    : Optional.of("this graph has more pairs than an array in memory can hold"));
  }

  /**
   * Returns whether dense products are faster than sparse rows, for spins that have so many
   * partners.
   */
  static boolean isDense(double spins, double partners) {
    return spins >= 12 && partners > 0.35 * spins;
  }

  static double ofRound(double spins, double bonds, double panels) {
    return panels * (1.5e4 * spins + 2e3 * bonds);
  }

  static double ofDensePanel(double spins) {
    return ROUNDS * Nodes.COUNT * spins * spins * (2 * spins + 200);
  }

  static double ofRiccatiPanel(BondGraph<?> graph, int range) {
    double spins = graph.spins();
    double partners = PairsInRange.meanPartners(graph, range);
    double twoSteps =
        IntStream.range(0, graph.spins())
            .mapToDouble(spin -> Math.pow(graph.neighbours(spin).length, 2))
            .sum();
    double products =
        twoSteps + partners * (2.0 * graph.pairs().size() + spins * (partners / 2 + 4));
    return isDense(spins, partners) ? ofDensePanel(spins) : ROUNDS * 60 * products;
  }

  /** Returns the work of so many panels of clusters of a size. */
  static double ofClusters(int size, double panels) {
    return panels * 1e3 * Math.pow(5, size);
  }
}
