package org.quantumstar.core.hierarchy;

import java.util.BitSet;
import java.util.List;
import java.util.function.Supplier;
import org.quantumstar.core.internal.Words;
import org.quantumstar.core.internal.bath.Bath;
import org.quantumstar.core.internal.bath.Divisors;
import org.quantumstar.core.internal.bath.MeanSums;
import org.quantumstar.core.internal.bath.Pass;
import org.quantumstar.core.internal.bath.Stops;
import org.quantumstar.core.internal.lanes.Lanes;
import org.quantumstar.core.internal.recipe.Census;
import org.quantumstar.core.internal.recipe.Entry;
import org.quantumstar.core.internal.recipe.Recipe;
import org.quantumstar.core.internal.recipe.Site;
import org.quantumstar.core.internal.time.Grid;
import org.quantumstar.core.internal.time.Moment;
import org.quantumstar.core.internal.weak.Mixture;
import org.quantumstar.core.internal.weak.ReturnPath;
import org.quantumstar.core.internal.weak.SpinField;
import org.quantumstar.core.internal.weak.WeakFrame;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.method.Support;
import org.quantumstar.core.model.Model;
import org.quantumstar.core.model.ModelException;

/** A star while it is being solved: its hub, its bath, and a grid that resolves all the leaves. */
final class Star {
  /** However loose the tolerance, no spin errs by more: the increments stay right to themselves. */
  private static final double LOOSEST_PER_SPIN = 1e-6;

  /** So many spins times panels take as long as the Vector API does to warm up. */
  private static final double VECTOR_WORK = 1e5;

  private static final long MANY = 10_000;

  private static final double OPERATIONS_PER_LEAF = 1e5;

  final Bath bath;
  final Mixture state;
  final Options options;
  final double tolerance;

  private final Site hub;

  private final double spins;
  private final double target;
  private Lanes lanes = Lanes.scalar();
  private Grid grid;
  private SpinField ownField;
  private Divisors divisors = Divisors.NONE;

  Star(Model model, Options options) {
    Recipe recipe = Recipe.of(model);
    this.options = options;
    spins = model.spinCount();
    tolerance = options.tolerance(model);
    target = Math.min(tolerance, LOOSEST_PER_SPIN * spins) / 4;
    bath = Bath.ofBroods(recipe.broods(recipe.root()));
    hub = new Site(recipe.root());
    state = Mixture.of(hub);
    grid = Grid.of(recipe.schedule());
    ownField = SpinField.of(hub, grid);
    expect((double) bath.distinct() * grid.size());
  }

  static Support support(Model model) {
    Census census = Recipe.of(model).census();
    Entry deep = census.deep();

    if (deep != null) {
      return Support.refused(
          "it is a tree and not a star, as " + Words.quote(deep.name()) + " hangs from a leaf");
    }

    return Support.at(OPERATIONS_PER_LEAF * census.spins());
  }

  /** Runs work on a model, and blames the model if it needs too many panels. */
  static <T> T withinLimits(Model model, Supplier<T> work) {
    try {
      return work.get();
    } catch (Grid.TooFine tooFine) {
      throw new ModelException(
          Recipe.of(model).root().entry().location(), String.valueOf(tooFine.getMessage()));
    }
  }

  Grid grid() {
    return grid;
  }

  Lanes lanes() {
    return lanes;
  }

  SpinField ownField() {
    return ownField;
  }

  /** Takes to the vector lanes, for good, if so many spins times panels are to come. */
  void expect(double work) {
    if (work > VECTOR_WORK) {
      lanes = Lanes.widest();
    }
  }

  /** Fits the grid to a few leaves, so that a pass over all of them seldom has to be repeated. */
  void fitGrid(Moment end) {
    fitGrid(end, BitSet.valueOf(new long[] {1}));
  }

  /** Does the same; with no outputs, the leaves' amplitudes do not count. */
  void fitGrid(Moment end, BitSet outputs) {
    resolve(bath.pilot(), List.of(end), outputs, target / 4);
  }

  /** Makes the first pass over the bath, refining the grid and repeating it if a leaf asks to. */
  MeanSums meanSums(List<Moment> moments, BitSet outputs) {
    return resolve(bath, moments, outputs, target);
  }

  private MeanSums resolve(Bath leaves, List<Moment> moments, BitSet outputs, double allowed) {
    double couplingWeight = Math.max(1, target / LOOSEST_PER_SPIN);
    while (true) {
      expect((double) leaves.distinct() * grid.size());
      // In a small bath a small τ can magnify one leaf's error; in a large one few leaves have one.
      Pass pass = pass((bath.distinct() > MANY ? 0.03 : 1e-3) * target / spins);
      MeanSums sums =
          MeanSums.of(
              leaves,
              leaves.distinct() < bath.distinct() ? pass.quiet() : pass,
              new Stops(grid, moments),
              outputs,
              couplingWeight);
      double[] factors = sums.resolution().shortfall(ownField, allowed);
      if (factors.length == 0) {
        return sums;
      }
      grid = grid.refine(factors);
      ownField = SpinField.of(hub, grid);
    }
  }

  /** Returns the pass for corrections, in which errors do not add up over the leaves. */
  Pass correctionPass() {
    return pass(Math.min(1e-3 * tolerance, 0.02 * LOOSEST_PER_SPIN));
  }

  private Pass pass(double errorPerLeaf) {
    double accuracy = Math.max(1e-17, errorPerLeaf / grid.size());
    return new Pass(lanes, accuracy, options.threads(), options.progress(), divisors);
  }

  /** Follows the hub's weak amplitude in a field. */
  ReturnPath hubPath(SpinField field, Moment mark, Moment end) {
    return new ReturnPath(lanes, field, state, mark, end, spinTolerance());
  }

  WeakFrame hubFrame(SpinField field, int[] parts, Moment end) {
    return new WeakFrame(lanes, field, state, parts, end, divisors.hub().get(end));
  }

  /** Returns the modulus of what the corrections at a final time are divided by. */
  double hubModulus(MeanField mean) {
    return divisors.hub().containsKey(mean.moment()) ? 1 : mean.path().end().modulus();
  }

  /** Gives some spins other final bras, in all later passes and frames. */
  void substitute(Divisors others) {
    divisors = others;
  }

  /** Returns the error allowed in one spin's ket, which a small amplitude will magnify. */
  double spinTolerance() {
    return Math.min(tolerance, LOOSEST_PER_SPIN) / 100;
  }
}
