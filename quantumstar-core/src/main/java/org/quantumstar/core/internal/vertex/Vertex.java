package org.quantumstar.core.internal.vertex;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.quantumstar.core.internal.bath.Bath;
import org.quantumstar.core.internal.bath.FirstPass;
import org.quantumstar.core.internal.bath.LeafTotals;
import org.quantumstar.core.internal.bath.OutputPoints;
import org.quantumstar.core.internal.bath.PanelErrors;
import org.quantumstar.core.internal.bath.PassSettings;
import org.quantumstar.core.internal.bath.SolvedLeaves;
import org.quantumstar.core.internal.bath.SubstituteAmplitudes;
import org.quantumstar.core.internal.simd.Lanes;
import org.quantumstar.core.internal.spin.InitialState;
import org.quantumstar.core.internal.spin.ReturnPath;
import org.quantumstar.core.internal.spin.SpinField;
import org.quantumstar.core.internal.spin.WeakFrame;
import org.quantumstar.core.internal.support.Limits;
import org.quantumstar.core.internal.time.Grid;
import org.quantumstar.core.internal.time.WindowPosition;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.method.Progress;
import org.quantumstar.core.model.Model;
import org.quantumstar.core.model.Site;
import org.quantumstar.core.model.SiteValues;

/**
 * One spin and its leaves while they are being solved. It makes the passes over the leaves, and
 * follows the spin in the field that they give. Stars and trees both use it, on both contours.
 *
 * <p>The two differ in what happens when the grid is too coarse. The root of a star refines a grid
 * of its own and carries on. A spin of a tree is on the {@link SharedGrid}, so it throws, and the
 * walk over the tree starts again.
 */
public final class Vertex {
  /** So many spins times panels take as long as the Vector API does to warm up. */
  private static final double VECTOR_WORK = 1e5;

  public final Bath bath;
  public final InitialState state;
  public final Tolerances tolerances;
  public final int threads;
  public final Progress progress;

  private final SiteValues spin;
  private final @Nullable SharedGrid shared;
  private Lanes lanes;
  private Grid grid;
  private boolean onlyAtEnds;
  private boolean sumsKernel;
  private SpinField ownField;
  private SubstituteAmplitudes substitutes = SubstituteAmplitudes.NONE;

  private Vertex(
      SiteValues spin,
      Bath bath,
      Tolerances tolerances,
      Grid grid,
      @Nullable SharedGrid shared,
      int threads,
      Progress progress) {
    this.spin = spin;
    this.bath = bath;
    this.tolerances = tolerances;
    this.grid = grid;
    this.shared = shared;
    this.threads = threads;
    this.progress = progress;
    lanes = shared == null ? Lanes.scalar() : shared.lanes();
    state = InitialState.of(spin);
    ownField = SpinField.of(spin, grid);
    expect((double) bath.distinct() * grid.size());
  }

  /** Returns the root of a star, with all its leaves. */
  public static Vertex ofStar(Model model, Options options) {
    Site root = model.system().root();
    Bath bath = Bath.ofSiblings(root.children());
    Tolerances tolerances = Tolerances.ofStar(options.tolerance(model), model.spinCount(), bath);
    Grid grid = Grid.of(model.system().breakpoints());
    return new Vertex(
        root.values(), bath, tolerances, grid, null, options.threads(), options.progress());
  }

  /** Returns a spin of a tree, with those of its children that are leaves. */
  public static Vertex inTree(
      SharedGrid shared, SiteValues spin, Bath leaves, Tolerances tolerances, int threads) {
    return new Vertex(spin, leaves, tolerances, shared.grid(), shared, threads, Progress.NONE);
  }

  public boolean isInTree() {
    return shared != null;
  }

  public Grid grid() {
    return grid;
  }

  public Lanes lanes() {
    return lanes;
  }

  /** Returns the spin's field without its children's. */
  public SpinField ownField() {
    return ownField;
  }

  /** Switches a star to the vector lanes, for good, if so many spins times panels are to come. */
  public void expect(double work) {
    if (work > VECTOR_WORK && shared == null) {
      lanes = Lanes.widest();
    }
  }

  /**
   * Fits the grid to a few leaves, so that a pass over all of them seldom has to be repeated.
   *
   * @param amplitudes whether the leaves' weak amplitudes count, as they do on the open contour
   */
  public void fitGrid(WindowPosition end, boolean amplitudes) {
    resolve(bath.pilot(), List.of(end), any -> amplitudes, tolerances.leafSums() / 4);
  }

  /**
   * As {@link #fitGrid}, for a star whose amplitude is wanted only at the end of the window. A
   * large bath then gets by with longer panels: see {@link PanelErrors.Counting}. That is trusted
   * only if halving the panels moves a few leaves by less than twice the error that the long panels
   * claim.
   *
   * @param withKernel whether the first pass should then sum the leaves' kernel, if it can
   */
  public void fitGridToEnd(WindowPosition end, boolean withKernel) {
    if (bath.distinct() > Tolerances.MANY) {
      onlyAtEnds = true;
      Bath pilot = bath.pilot();
      LeafTotals coarse =
          resolve(pilot, List.of(end), any -> true, tolerances.leafSums() / 4).totals(0);
      int parts = 2 * grid.size() <= Limits.PANELS ? 2 : 1;
      int[] halves = IntStream.generate(() -> parts).limit(grid.size()).toArray();
      LeafTotals fine =
          FirstPass.of(
                  pilot,
                  pass(tolerances.leaf()).quiet(),
                  new OutputPoints(grid.split(halves), List.of(end)),
                  any -> true,
                  new PanelErrors.Counting(tolerances.couplingWeight(), true),
                  false)
              .totals(0);
      onlyAtEnds =
          parts == 2
              && coarse.logAmplitude().subtract(fine.logAmplitude()).abs() <= 2 * coarse.error();
    }
    sumsKernel = withKernel && onlyAtEnds;
    if (!onlyAtEnds) {
      fitGrid(end, true);
    }
  }

  /**
   * Makes the first pass over the leaves, on a grid that resolves every one of them.
   *
   * @param isOutput the final times at which their amplitudes are wanted, and not only their field
   */
  public FirstPass firstPass(List<WindowPosition> ends, Predicate<WindowPosition> isOutput) {
    return resolve(bath, ends, isOutput, tolerances.leafSums());
  }

  /**
   * Makes the first pass of a spin in a tree, and keeps the leaves' solutions. There must be few.
   */
  public SolvedLeaves keptFirstPass(WindowPosition end) {
    SolvedLeaves kept =
        SolvedLeaves.of(bath, pass(tolerances.leaf()), new OutputPoints(grid, List.of(end)));
    Objects.requireNonNull(shared)
        .shrinkBy(kept.sums().panelErrors().shrinkFactors(ownField, tolerances.leafSums()));
    return kept;
  }

  private FirstPass resolve(
      Bath leaves, List<WindowPosition> ends, Predicate<WindowPosition> isOutput, double allowed) {
    while (true) {
      expect((double) leaves.distinct() * grid.size());
      PassSettings pass = pass(tolerances.leaf());
      FirstPass sums =
          FirstPass.of(
              leaves,
              leaves.distinct() < bath.distinct() ? pass.quiet() : pass,
              new OutputPoints(grid, ends),
              isOutput,
              new PanelErrors.Counting(tolerances.couplingWeight(), onlyAtEnds),
              sumsKernel);
      double[] factors = sums.panelErrors().shrinkFactors(ownField, allowed);
      if (shared != null) {
        shared.shrinkBy(factors);
      }
      if (shared != null || factors.length == 0) {
        return sums;
      }
      grid = grid.refine(factors);
      ownField = SpinField.of(spin, grid);
    }
  }

  /** Returns the settings of the passes that give G1 and G2. */
  public PassSettings correctionPass() {
    return pass(tolerances.leafInCorrections());
  }

  private PassSettings pass(double errorPerLeaf) {
    return new PassSettings(
        lanes, Math.max(1e-17, errorPerLeaf / grid.size()), threads, progress, substitutes);
  }

  /** Follows the spin's weak amplitude in a field. In a tree, that must take one step per panel. */
  public ReturnPath path(SpinField field, WindowPosition mark, WindowPosition end) {
    ReturnPath path = new ReturnPath(lanes, field, state, mark, end, tolerances.spin());
    if (shared != null) {
      shared.shrinkBy(Arrays.stream(path.parts()).asDoubleStream().toArray());
    }
    return path;
  }

  /** Returns the spin's weak frame in a field, with each panel cut into so many parts. */
  public WeakFrame frame(SpinField field, int[] parts, WindowPosition end) {
    return new WeakFrame(lanes, field, state, parts, end, substitutes.root().get(end));
  }

  /**
   * Returns the modulus of what the corrections are divided by, given the spin's path up to a final
   * time.
   */
  public double divisor(ReturnPath path, WindowPosition end) {
    return substitutes.root().containsKey(end) ? 1 : path.end().modulus();
  }

  /** Gives some spins other final bras, in all later passes and frames. */
  public void substitute(SubstituteAmplitudes others) {
    substitutes = others;
  }
}
