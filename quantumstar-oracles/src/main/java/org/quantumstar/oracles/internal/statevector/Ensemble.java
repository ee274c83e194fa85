package org.quantumstar.oracles.internal.statevector;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleConsumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.quantumstar.core.internal.solve.Heap;
import org.quantumstar.core.internal.support.TaskPool;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.model.Model;
import org.quantumstar.oracles.internal.AmplitudeSeries;
import org.quantumstar.oracles.internal.BlochMap;
import org.quantumstar.oracles.internal.BlochSeries;
import org.quantumstar.oracles.internal.NotApplicableException;
import org.quantumstar.oracles.internal.RootStates;
import org.quantumstar.oracles.internal.statevector.Levels.Multiplet;

/**
 * The spins that are coupled to the root, directly or not, as a mixture of pure states. Expectation
 * values are linear in the state, so the mixture is solved in batches. Each purifies as many
 * members as fit a processor's cache. A batch of small weight is solved less precisely, and one of
 * negligible weight is left out. A pure model is one batch. Immutable.
 */
public final class Ensemble {
  private static final double BATCH_AMPLITUDES = 1 << 14;

  /** Vectors of more amplitudes are solved one by one, each on all threads. */
  static final int SHARED_AMPLITUDES = 1 << 16;

  private static final int MOST_BITS = 32;

  /** The share of the tolerance for states that are left out, and again for batches left out. */
  private static final double NEGLIGIBLE = 0.05;

  private static final double LOOSEST = 1e-4;

  private final Model model;
  private final Options options;
  private final double tolerance;
  private final Node root;
  private final List<CollectiveSpin> bath;
  private final List<Mixture> sectors;
  private final List<Coupling> couplings;

  /** How far a reported value moves per weight that is left out. */
  private final double range;

  /** For each group of the bath, its multiplets in one batch. */
  private final int[] shares;

  private final HilbertSpace widest;
  private final double amplitudes;

  /**
   * Divides the mixture into batches.
   *
   * @param merged whether the identical leaves of a star form one group
   * @throws NotApplicableException if so many vectors of one member do not fit in memory, or the
   *     members are too many
   */
  public Ensemble(Model model, Options options, boolean merged, int vectors) {
    this.model = model;
    this.options = options;
    tolerance = Math.max(AmplitudeSeries.ROUNDING, Math.min(LOOSEST, options.tolerance(model)));
    Component component = Component.ofRoot(model.system(), merged);
    VectorSize size =
        VectorSize.of(
            model,
            merged,
            component,
            component.overflows() || component.spins() == model.spinCount());
    CollectiveSpin top = component.groups().get(0);
    root = top.asRoot(options);
    range = top.site().isSpinHalf() ? 1 : new RootStates(top.site(), options).range();
    HilbertSpace.require(size.what(), size.bits() + Heap.log2(root.levels().multiplets()), vectors);
    couplings = component.couplings();
    bath = component.groups().subList(1, component.groups().size());
    sectors =
        bath.stream().map(g -> g.sectors(NEGLIGIBLE * tolerance / range / bath.size())).toList();
    amplitudes =
        sectors.stream().mapToDouble(Mixture::size).reduce(root.levels().size(), (a, b) -> a * b);
    if (amplitudes > Math.pow(2, MOST_BITS)) {
      throw new NotApplicableException(
          String.format(
              Locale.ROOT,
              "its mixed spins make a sum over pure states with %.0e amplitudes in all, and the"
                  + " limit is 2^%d",
              amplitudes,
              MOST_BITS));
    }
    widest = space(sectors.stream().map(its -> Levels.coherent(its.mostSpins())).toList());
    widest.requireRoom(size.what(), vectors);
    shares = new int[bath.size()];
    double room = BATCH_AMPLITUDES / (double) widest.dimension();
    for (int group = 0; group < shares.length; group++) {
      shares[group] = (int) Math.max(1, Math.min(room, (double) sectors.get(group).count()));
      room /= shares[group];
    }
  }

  private HilbertSpace space(List<Levels> levels) {
    List<Node> nodes = new ArrayList<>(List.of(root));
    for (int group = 0; group < levels.size(); group++) {
      nodes.add(bath.get(group).node(levels.get(group)));
    }
    return new HilbertSpace(new StateLayout(nodes, couplings, true));
  }

  /** Returns the space of the largest member. */
  public HilbertSpace widest() {
    return widest;
  }

  /** Returns the number of amplitudes in all members together. */
  public long amplitudes() {
    return (long) amplitudes;
  }

  /** Estimates the sum of a cost over the batches, from that of the largest member. */
  public double sum(ToDoubleFunction<HilbertSpace> cost) {
    double members = amplitudes / (double) widest.dimension();
    // A batch pays the overhead of a product once, however many members it holds.
    double batches = Math.max(1, members / IntStream.of(shares).reduce(1, (a, b) -> a * b));
    return cost.applyAsDouble(widest)
        * widest.productCost(amplitudes, batches)
        / widest.productCost();
  }

  /** Returns the mixture's series: the weighted sum of those of the batches. */
  public BlochSeries average(DoubleConsumer progress, HilbertSpace.Solver<BlochSeries> solver) {
    List<List<Levels>> pieces = IntStream.range(0, bath.size()).mapToObj(this::pieces).toList();
    long count = pieces.stream().mapToLong(List::size).reduce(1, (a, b) -> a * b);
    double neglected = sectors.stream().mapToDouble(Mixture::neglected).sum();
    double kept = 0;
    List<Batch> batches = new ArrayList<>();
    for (long number = 0; number < count; number++) {
      double weight =
          choose(pieces, number).stream()
              .mapToDouble(levels -> levels.weight)
              .reduce(1, (a, b) -> a * b);
      if (weight < NEGLIGIBLE * tolerance / range / (double) count) {
        neglected += weight;
      } else {
        kept += weight;
        batches.add(new Batch(number, weight));
      }
    }
    BlochSeries total = new BlochSeries(model, BlochMap.ZERO);
    boolean shared = batches.size() == 1 || widest.dimension() > SHARED_AMPLITUDES;
    TaskPool outer = new TaskPool(shared ? 1 : options.threads());
    TaskPool inner = new TaskPool(shared ? options.threads() : 1);
    int atOnce = shared ? 1 : 8 * outer.threads();
    for (int done = 0; done < batches.size(); done += atOnce) {
      List<Batch> round = batches.subList(done, Math.min(batches.size(), done + atOnce));
      BlochSeries[] results = new BlochSeries[round.size()];
      // The last of the batches that run together reports the progress of them all.
      int before = done;
      DoubleConsumer report =
          fraction -> progress.accept((before + fraction * round.size()) / batches.size());
      outer.forEach(
          round.size(),
          task -> {
            Batch batch = round.get(task);
            // Half of what is allowed is shared out by weight, and half by batch.
            double allowed =
                (0.5 - NEGLIGIBLE) * tolerance * (1 + 1 / batch.weight / batches.size());
            HilbertSpace space = space(choose(pieces, batch.number));
            DoubleConsumer own = task == round.size() - 1 ? report : fraction -> {};
            results[task] = solver.solve(space, inner, Math.min(LOOSEST, allowed), own);
          });
      for (int task = 0; task < results.length; task++) {
        total.add(round.get(task).weight / kept, results[task]);
      }
    }

    total.addError(range * neglected);
    return total;
  }

  private record Batch(long number, double weight) {}

  /** Cuts a group's multiplets into the sets that batches take. */
  private List<Levels> pieces(int group) {
    List<Multiplet> all = sectors.get(group).multiplets();
    List<Levels> pieces = new ArrayList<>();
    for (int from = 0; from < all.size(); from += shares[group]) {
      pieces.add(new Levels(all.subList(from, Math.min(all.size(), from + shares[group]))));
    }
    return pieces;
  }

  private static List<Levels> choose(List<List<Levels>> pieces, long number) {
    List<Levels> chosen = new ArrayList<>();
    long rest = number;
    for (List<Levels> its : pieces) {
      chosen.add(its.get((int) (rest % its.size())));
      rest /= its.size();
    }
    return chosen;
  }
}
