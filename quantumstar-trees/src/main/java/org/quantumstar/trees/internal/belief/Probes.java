package org.quantumstar.trees.internal.belief;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.quantumstar.core.internal.circuit.CircuitSettings;
import org.quantumstar.core.internal.circuit.Slicer;
import org.quantumstar.core.internal.circuit.Slicing;
import org.quantumstar.core.internal.limit.Splitting;
import org.quantumstar.core.internal.recipe.Unrolling;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.method.Reading;
import org.quantumstar.core.method.Support;
import org.quantumstar.core.model.Model;
import org.quantumstar.trees.internal.belief.ClusterState.Drives;

/**
 * Solves clusters of a graph both exactly and by belief propagation. Equal clusters are solved
 * once. Not thread-safe.
 */
final class Probes {
  /** The operations that the exact solution of one cluster may take: a few seconds. */
  private static final double MOST_EXACT = 2e10;

  /** A cluster is unrolled at most this deep, which closes any loop that fits in it. */
  static final int DEEPEST = 9;

  /**
   * Belief propagation errs by about this share of its own estimate, so no smaller difference can
   * be seen.
   */
  private static final double RESOLVED = 1.0 / 3;

  /**
   * What a cluster shows at one time.
   *
   * @param exact its true reading
   * @param unrolled its reading by belief propagation
   * @param difference the largest distance of the two so far, since they may cross at any one time
   * @param effect the largest distance so far of the true reading from that of the spin alone
   */
  record Finding(Reading exact, Reading unrolled, double difference, double effect) {}

  private final Model model;
  private final Cones cones;
  private final Options options;
  private final Map<List<Object>, Map<Double, Finding>> known = new HashMap<>();

  Probes(Model model, Cones cones, Options options) {
    this.model = model;
    this.cones = cones;
    this.options = options;
  }

  /**
   * Returns what a cluster shows at the output times up to an end. There is nothing if it would
   * cost too much.
   *
   * @param spins the observed spin first
   * @param target the error to which belief propagation is refined
   */
  Map<Double, Finding> of(List<Integer> spins, double end, double target) {
    return known.computeIfAbsent(
        List.of(cones.unrolling.signature(spins), end, target), key -> solve(spins, end, target));
  }

  private Map<Double, Finding> solve(List<Integer> spins, double end, double target) {
    double[] times = times(end);
    Unrolling part = cones.unrolling.only(spins);
    int root = spins.get(0);
    int depth = cones.of(part, root, target).depth(end, target);
    boolean commuting = cones.spreading.commute(spins);
    Model tree =
        part.model(List.of(part.tree(root, commuting ? depth : Math.min(DEEPEST, depth))), times);
    Options plain =
        Options.defaults()
            .withThreads(options.threads())
            .withCorrelators(options.correlators())
            .withProgress(options.progress())
            .withBudget(options.budget())
            .with(CircuitSettings.SPIN_TARGET, Math.min(1, Math.max(1e-14, target)));
    boolean steady = model.system().isSteadyOnSegments();
    Drives drives = commuting ? Drives.COMMUTING : steady ? Drives.STEADY : Drives.ANY;
    int level = steady ? 0 : 1;
    Slicer slicer = new Slicer(tree);
    ClusterState state = new ClusterState(cones.graph, spins, plain);
    double cost = state.cost(commuting ? 2 * slicer.fewest() : slicer.sizeOf(level), drives);
    Support support = TreeSolver.IM.support(tree, plain).checked();
    if (cost > MOST_EXACT
        || !support.isSupported()
        || cost + support.cost() > options.budget().left() / 2) {
      return Map.of();
    }
    options.budget().spend(cost);
    Slicing slicing =
        commuting
            ? slicer.exactly(1, Splitting.SYMMETRIC)
            : slicer.level(level, Splitting.SYMMETRIC);
    List<Reading> exact = state.evolve(slicing, drives);
    List<Reading> alone =
        new ClusterState(cones.graph, List.of(root), plain).evolve(slicing, drives);
    List<Reading> unrolled =
        TreeSolver.within(
                Math.max(2 * support.cost(), TreeSolver.brief(commuting)),
                plain,
                TreeSolver.IM.observers(tree).get(0))
            .rows();
    Map<Double, Finding> findings = new HashMap<>();
    double difference = 0;
    double effect = 0;
    for (int j = 0; j < times.length; j++) {
      difference = Math.max(difference, distance(exact.get(j), unrolled.get(j)));
      effect = Math.max(effect, distance(exact.get(j), alone.get(j)));
      findings.put(
          times[j],
          new Finding(
              exact.get(j),
              unrolled.get(j),
              Math.max(difference, RESOLVED * unrolled.get(j).errorEstimate()),
              effect));
    }
    return findings;
  }

  /**
   * Returns the rising output times up to an end, with a few more between them. Breakpoints serve
   * if there are enough, as they take no further slice.
   */
  private double[] times(double end) {
    double[] cuts = Arrays.stream(model.breakpoints()).filter(time -> time < end).toArray();
    double[] outputs = Arrays.stream(model.times()).filter(time -> time <= end).toArray();
    DoubleStream more =
        cuts.length >= 3
            ? IntStream.rangeClosed(1, 4).mapToDouble(k -> cuts[cuts.length * (4 + k) / 8 - 1])
            : DoubleStream.of(0.7 * end, 0.85 * end).filter(time -> outputs.length < 6);
    return DoubleStream.concat(Arrays.stream(outputs), more).distinct().sorted().toArray();
  }

  /**
   * Returns the distance that an estimate of {@code im} covers. For a higher spin, that includes
   * the purity.
   */
  static double distance(Reading one, Reading other) {
    boolean twoLevels = one.purity() == 0.5 + 2 * one.spin().getNormSq();
    return Math.max(one.distanceTo(other), twoLevels ? 0 : Math.abs(one.purity() - other.purity()));
  }
}
