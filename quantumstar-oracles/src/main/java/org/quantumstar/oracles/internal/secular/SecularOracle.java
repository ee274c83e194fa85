package org.quantumstar.oracles.internal.secular;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.quantumstar.core.internal.recipe.Brood;
import org.quantumstar.core.internal.recipe.Copy;
import org.quantumstar.core.internal.recipe.Recipe;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.model.Model;
import org.quantumstar.oracles.internal.Crew;
import org.quantumstar.oracles.internal.Oracle;
import org.quantumstar.oracles.internal.Plan;
import org.quantumstar.oracles.internal.Structure;
import org.quantumstar.oracles.internal.Timeline;
import org.quantumstar.oracles.internal.Trace;

/**
 * A star whose hub keeps its spin along one axis, but for π kicks that reverse it. In the hub level
 * s = ±1, each leaf moves alone in the field b_c ± k_c/2, and
 *
 * <pre>A = Σ_s ⟨ψ₀|U₀|s⟩⟨s|ψ₀⟩ · Π_c ⟨ν_c|U_c^s|ν_c⟩.</pre>
 *
 * <p>Leaves are streamed, so memory does not grow with their number, and products are held as
 * logarithms, so nothing underflows.
 */
public final class SecularOracle implements Oracle {
  private static final int BLOCK = 512;
  private static final int FIRST_STATIONS = 12;
  private static final int MOST_PASSES = 20;
  private static final int MOST_STATIONS = 1_000_000;

  /** Work is counted in amplitudes of one spin at one station; a spin on a leg costs so many. */
  private static final double STEADY_WORK = 8;

  private static final double DRIVEN_WORK = 100;

  /** The work that passes after the first may do: to settle a doubt, and as a precaution. */
  private static final double DOUBT_WORK = 1e8;

  private static final double PRECAUTION_WORK = 3e5;

  @Override
  public String name() {
    return "secular";
  }

  @Override
  public Plan<Trace> plan(Model model, Options options) {
    if (org.quantumstar.core.internal.recipe.Recipe.of(model).census().mixed() != null) {
      throw new org.quantumstar.oracles.internal.Misfit("it takes pure states");
    }
    List<Brood> broods = Structure.leaves(model);
    Timeline timeline = Timeline.of(model);
    Hub hub = new Hub(Recipe.of(model).root(), broods, timeline);
    broods.forEach(brood -> brood.distinct().limit(Plan.SAMPLED_COPIES).forEach(hub::probe));
    Run run = new Run(model, broods, timeline, hub, options);
    double stations = model.times().length + 3.0 * timeline.legs().size() + FIRST_STATIONS;
    Plan.requireBytes("the products at all times", 16 * Branch.BYTES_PER_STATION * stations);
    return new Plan<>(200 * run.work(stations), hub.levels().size(), run::solve);
  }

  private record Block(Brood brood, long from, long to) {
    void multiplyInto(Product product) {
      if (brood.isIdentical()) {
        brood.distinct().forEach(leaf -> product.multiplyByLeaf(leaf, (double) brood.size()));
      } else {
        brood.indices(from, to).forEach(index -> product.multiplyByLeaf(brood.copy(index), 1));
      }
    }
  }

  private final class Run {
    private final Model model;
    private final Copy root;
    private final List<Brood> broods;
    private final Timeline timeline;
    private final Hub hub;
    private final Options options;

    Run(Model model, List<Brood> broods, Timeline timeline, Hub hub, Options options) {
      this.model = model;
      root = Recipe.of(model).root();
      this.broods = broods;
      this.timeline = timeline;
      this.hub = hub;
      this.options = options;
    }

    double work(double stations) {
      boolean driven = broods.stream().anyMatch(brood -> Structure.isDriven(brood.entry()));
      return (1 + Structure.distinctBound(broods))
          * (stations + timeline.legs().size() * (driven ? DRIVEN_WORK : STEADY_WORK));
    }

    /** Passes over the leaves again, with more stations, while the phase's turns are in doubt. */
    Trace solve() {
      Stations stations = Stations.of(timeline, hub.levels().size() > 1 ? FIRST_STATIONS : 0);
      double spent = 0;
      try (Crew crew = new Crew(options.threads())) {
        for (int pass = 1; ; pass++) {
          Interference sum = new Interference(stations, multiply(stations, crew));
          BitSet closer = sum.rough();
          closer.or(sum.doubtful());
          if (spent + work(refinedSize(stations, closer)) > PRECAUTION_WORK) {
            closer = sum.doubtful();
          }
          double size = refinedSize(stations, closer);
          spent += work(size);
          if (closer.isEmpty()
              || pass == MOST_PASSES
              || size > MOST_STATIONS
              || spent > DOUBT_WORK) {
            Trace trace = new Trace(model);
            sum.write(timeline, trace);
            return trace;
          }
          stations = stations.refined(closer);
        }
      }
    }

    private double refinedSize(Stations stations, BitSet closer) {
      return stations.size() + (Stations.PARTS - 1.0) * closer.cardinality();
    }

    /** Blocks are multiplied in their own order, however many of them are in work at a time. */
    private Branch[] multiply(Stations stations, Crew crew) {
      Product total = new Product(hub, stations);
      total.multiplyByHub(root);
      long atOnce = Math.min(16L * crew.threads(), 2 + MOST_STATIONS / (1 + stations.size()));
      long leaves = (long) Structure.distinctBound(broods);
      long done = 0;
      List<Block> wave = new ArrayList<>();
      for (Brood brood : broods) {
        long count = brood.isIdentical() ? 1 : brood.candidates();
        for (long from = 0; from < count; from += BLOCK) {
          wave.add(new Block(brood, from, Math.min(count, from + BLOCK)));
          done += Math.min(BLOCK, count - from);
          if (wave.size() == atOnce || done == leaves) {
            Product[] parts = new Product[wave.size()];
            crew.run(
                parts.length,
                task -> {
                  parts[task] = new Product(hub, stations);
                  wave.get(task).multiplyInto(parts[task]);
                });
            List.of(parts).forEach(total::multiply);
            wave.clear();
            options.progress().report(name(), done, leaves);
          }
        }
      }
      return total.branches();
    }
  }
}
