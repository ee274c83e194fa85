package org.quantumstar.trees.internal.belief;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.quantumstar.core.internal.circuit.CircuitSettings;
import org.quantumstar.core.internal.graph.SpinGraph;
import org.quantumstar.core.internal.recipe.Unrolling;
import org.quantumstar.core.internal.recipe.Unrolling.Subtree;
import org.quantumstar.core.internal.solve.Heap;
import org.quantumstar.core.internal.solve.Rows;
import org.quantumstar.core.internal.solve.SolverChecks;
import org.quantumstar.core.method.EdgeChoice;
import org.quantumstar.core.method.Observation;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.method.Reading;
import org.quantumstar.core.method.Support;
import org.quantumstar.core.model.Feature;
import org.quantumstar.core.model.Model;
import org.quantumstar.core.model.Site;
import org.quantumstar.trees.internal.belief.Cones.Cone;

/**
 * Expectation values on a graph, by a {@link TreeSolver} on the graph unrolled from each observed
 * spin. A row's estimate is the tree solver's own, plus the error of cutting the tree and that of
 * the loops. Times at which the loops rule out {@code ok} are solved apart, on a shallow tree and
 * briefly.
 *
 * @param name the method that the rows name
 * @param states the states to which a cluster is filled, to measure its loops
 */
public record BeliefPropagation(String name, TreeSolver solver, int states) {
  /**
   * With more neighbours on loops, unrolling alone is slow, and the Gaussian methods are the better
   * ones.
   */
  private static final int HIGHEST_DEGREE = 64;

  /** About the bytes that the numbered graph takes for each spin. */
  private static final double BYTES_PER_SPIN = 600;

  /**
   * The depth where the loops rule out ok, unless the cone is sharp. They then close at about half
   * of it.
   */
  private static final int SHALLOW = 6;

  /** Refinement costs about so many times the tree's first estimate. */
  private static final double COST_FACTOR = 3;

  /** So many observed spins share their subtrees and messages. */
  private static final int BATCH = 256;

  /**
   * Some output times, and how the trees of spins with so many levels are solved for them. The
   * budget is finite if it is done briefly.
   */
  private record Job(List<Double> times, int depth, double budget, int levels) {
    boolean isBrief() {
      return Double.isFinite(budget);
    }
  }

  /** An observed spin, with what its jobs have found. */
  private record Observed(Site site, Cone cone, LoopError loops, Map<Job, Observation> found) {}

  /** Takes a solver, and clusters of the usual size. */
  public BeliefPropagation(String name, TreeSolver solver) {
    this(name, solver, LoopError.STATES);
  }

  /** Returns the features that a solver of trees knows, with loops. */
  public static Set<Feature> withLoops(Set<Feature> ofTrees) {
    return Stream.concat(ofTrees.stream(), Stream.of(Feature.LOOPS))
        .collect(Collectors.toUnmodifiableSet());
  }

  /** Returns whether the root can be read, and at what cost. */
  public Support support(Model model, Options options) {
    Optional<String> shortage =
        Heap.shortage("the graph of its spins", Heap.log2(BYTES_PER_SPIN * model.spinCount()));
    if (shortage.isPresent()) {
      return Support.refused(shortage.get());
    }
    LoopedPart looped = new LoopedPart(SpinGraph.of(model).bonds());
    if (looped.degree() > HIGHEST_DEGREE) {
      return Support.refused(
          "a spin has %d neighbours on loops, and belief propagation takes at most %d"
              .formatted(looped.degree(), HIGHEST_DEGREE));
    }
    Cones cones = new Cones(model);
    Aims aims = Aims.of(model, options);
    Cone cone = cones.of(0, aims.part());
    Support tree =
        solver.support(
            cones.unrolling.model(List.of(cones.unrolling.tree(0, cone.deepest())), model.times()),
            options);
    return tree.times(
        COST_FACTOR + LoopError.cost(cones, looped, cone, aims) / Math.max(1, tree.cost()));
  }

  /** Reads some spins of a model that has {@link #support}. */
  public List<Observation> observe(Model model, Options options, List<Site> spins) {
    LoopedPart looped = new LoopedPart(SpinGraph.of(model).bonds());
    Aims aims = Aims.of(model, options);
    List<Observation> all = new ArrayList<>();
    while (all.size() < spins.size()) {
      long started = System.nanoTime();
      List<Site> some = spins.subList(all.size(), Math.min(spins.size(), all.size() + BATCH));
      double share = (double) some.size() / (spins.size() - all.size());
      Cones cones = new Cones(model);
      List<Observed> batch = new ArrayList<>();
      TreeSolver.within(
          share * options.budget().left() / 2,
          options,
          measuring -> {
            Probes probes = new Probes(model, cones, measuring);
            for (Site spin : some) {
              options.progress().report("loops", all.size() + batch.size(), spins.size());
              Cone cone = cones.of(cones.graph.number(spin), aims.part());
              batch.add(
                  new Observed(
                      spin,
                      cone,
                      new LoopError(cones, looped, cone, probes, aims, states),
                      new LinkedHashMap<>()));
            }
            return batch;
          });
      solve(batch, cones, aims, options, share);
      double seconds = Rows.secondsSince(started);
      batch.forEach(spin -> all.add(observation(model, options, spin, seconds)));
    }
    return all;
  }

  /**
   * Divides a spin's times into those up to the last that can be ok, and the rest. A circuit of
   * given slices stays whole.
   */
  private static List<Job> jobs(Observed spin, Aims aims, boolean sharp, Options options) {
    List<Double> times = Arrays.stream(aims.times()).boxed().toList();
    int good = times.size();
    while (good > 0
        && (times.get(good - 1) == 0
            ? good < times.size()
            : spin.loops.least(times.get(good - 1)) > aims.epsilon())) {
      good--;
    }
    List<Job> jobs = new ArrayList<>();
    int levels = spin.site.dimension();
    if (good > 0) {
      double last = times.get(good - 1);
      int depth = spin.cone.depth(last, Math.max(aims.part(), spin.loops.least(last) / 8));
      jobs.add(
          new Job(
              times.subList(0, good),
              !sharp && spin.loops.isExact(last) ? Math.min(Probes.DEEPEST, depth) : depth,
              Double.POSITIVE_INFINITY,
              levels));
    }
    if (good < times.size()) {
      jobs.add(
          new Job(
              times.subList(good, times.size()),
              sharp ? spin.cone.deepest() : Math.min(SHALLOW, spin.cone.deepest()),
              TreeSolver.brief(sharp),
              levels));
    }
    return options.get(CircuitSettings.SLICES).isEmpty()
        ? jobs
        : List.of(
            new Job(
                times,
                jobs.stream().mapToInt(Job::depth).max().orElseThrow(),
                Double.POSITIVE_INFINITY,
                levels));
  }

  /** Solves each different tree once, with equal parts of a share of the budget. */
  private void solve(List<Observed> batch, Cones cones, Aims aims, Options options, double share) {
    Map<Job, Map<Subtree, List<Observed>>> jobs = new LinkedHashMap<>();
    for (Observed spin : batch) {
      for (Job job : jobs(spin, aims, cones.spreading.commute(spin.cone.spins()), options)) {
        jobs.computeIfAbsent(job, key -> new LinkedHashMap<>())
            .computeIfAbsent(
                cones.unrolling.tree(spin.cone.root, job.depth), key -> new ArrayList<>())
            .add(spin);
      }
    }
    double each =
        share * options.budget().left() / jobs.values().stream().mapToInt(Map::size).sum();
    jobs.forEach(
        (job, byTree) -> {
          Iterator<Observation> seen =
              solve(job, List.copyOf(byTree.keySet()), cones.unrolling, options, each).iterator();
          for (List<Observed> alike : byTree.values()) {
            Observation one = seen.next();
            alike.forEach(spin -> spin.found.put(job, one));
          }
        });
  }

  /**
   * Solves some trees together, or else in halves. Each has a budget, and at least that of a first
   * estimate.
   */
  private List<Observation> solve(
      Job job, List<Subtree> trees, Unrolling unrolling, Options options, double budget) {
    if (trees.size() > 1 && Unrolling.distinct(trees).size() > Cones.MOST_SUBTREES) {
      return Stream.of(
              trees.subList(0, trees.size() / 2), trees.subList(trees.size() / 2, trees.size()))
          .flatMap(half -> solve(job, half, unrolling, options, budget).stream())
          .toList();
    }
    Model model = unrolling.model(trees, job.times.stream().mapToDouble(time -> time).toArray());
    Support support = solver.support(model, options);
    SolverChecks.require(name, support);
    double granted = Math.max(2 * support.cost() / trees.size(), Math.min(budget, job.budget));
    return solver.observers(model).stream()
        .map(observer -> TreeSolver.within(granted, options, observer))
        .toList();
  }

  private Observation observation(Model model, Options options, Observed spin, double seconds) {
    Site site = spin.site;
    double length = site.qubitLevels().isEmpty() ? (site.dimension() - 1) / 2.0 : 0.5;
    Map<Double, Reading> byTime = new TreeMap<>();
    Set<String> warnings = new LinkedHashSet<>();
    Map<List<String>, EdgeChoice> choices = new LinkedHashMap<>();
    spin.found.forEach(
        (job, seen) -> {
          for (Reading row : seen.rows()) {
            // No two readings are further apart than 2S.
            double loops = Math.min(2 * length, spin.loops.of(row));
            double cut =
                spin.loops.isExact(row.time())
                    ? 0
                    : Math.min(2 * length, spin.cone.error(job.depth, row.time()));
            byTime.put(
                row.time(),
                Reading.ofHigherSpin(
                        row.time(),
                        name,
                        row.spin(),
                        row.purity(),
                        length,
                        row.correlators(),
                        row.errorEstimate() + cut + loops,
                        options)
                    .withDetails(row.details())
                    .withDetail("depth", job.depth)
                    .withDetail("cone_error", cut)
                    .withDetail("loop_error", loops)
                    .withCost(seconds, row.messageSize()));
          }
          warnings.addAll(
              job.isBrief()
                  ? List.of(
                      "the loops may change a spin by more than epsilon, so %s refined those times only briefly"
                          .formatted(name))
                  : seen.warnings());
          seen.choices()
              .forEach(
                  choice ->
                      choices.merge(
                          List.of(choice.spin(), choice.parent(), choice.type()),
                          choice,
                          (one, other) ->
                              new EdgeChoice(
                                  one.spin(),
                                  one.parent(),
                                  one.edges() + other.edges(),
                                  one.type(),
                                  one.reason())));
        });
    String messages = spin.found.values().iterator().next().solvers().get(name);
    return Observation.of(
            model,
            options,
            Arrays.stream(model.times()).mapToObj(byTime::get).toList(),
            Map.of(name, "belief propagation by " + messages))
        .withChoices(List.copyOf(choices.values()))
        .withWarnings(List.copyOf(warnings));
  }
}
