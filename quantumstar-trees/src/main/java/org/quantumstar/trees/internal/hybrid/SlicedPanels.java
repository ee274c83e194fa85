package org.quantumstar.trees.internal.hybrid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.quantumstar.core.internal.circuit.Slice;
import org.quantumstar.core.internal.circuit.Slicing;
import org.quantumstar.core.internal.limit.Splitting;
import org.quantumstar.core.internal.time.Grid;
import org.quantumstar.core.internal.time.Panel;
import org.quantumstar.tensornet.internal.mpo.Contour;
import org.quantumstar.tensornet.internal.mpo.TimeAxis;

/** A circuit whose slices cut each panel of a grid equally, so that messages can change type. */
final class SlicedPanels {
  /** The slices of a panel at the coarsest level: a pair between each two points of a fit. */
  static final int FEWEST = 2 * (KernelFit.POINTS - 1);

  final Grid grid;
  final Slicing slicing;
  final TimeAxis axis;

  /** The slices of a panel that is no kick. */
  final int each;

  private final int[] first;

  /**
   * Cuts the panels.
   *
   * @param level how often the coarsest slices are halved
   * @param field about how large a field a spin feels from its children
   */
  SlicedPanels(Grid grid, int level, double field) {
    this.grid = grid;
    each = FEWEST << level;
    first = new int[grid.size() + 1];
    List<Slice> slices = new ArrayList<>();
    for (int p = 0; p < grid.size(); p++) {
      Panel panel = grid.panel(p);
      if (!panel.isKick()) {
        for (int k = 0; k < each; k++) {
          slices.add(
              new Slice(
                  panel.time((k + 0.5) / each),
                  panel.scale() / each,
                  k % 2 == 1,
                  field,
                  List.of()));
        }
      } else if (panel.from() == 0) {
        slices.add(new Slice(panel.start(), 0, false, 0, List.of(panel.kick())));
      }
      first[p + 1] = slices.size();
    }
    slicing = Slicing.endingOnce(slices);
    axis = TimeAxis.of(Contour.OPEN, slicing, Splitting.SYMMETRIC, true);
  }

  /** Returns the first slice of a panel. */
  int first(int panel) {
    return first[panel];
  }

  /** Cuts a grid of whole stretches finely enough for the coarsest level to resolve the model. */
  static Grid resolving(Grid stretches, Slicing coarsest) {
    double[] factors = new double[stretches.size()];
    int p = 0;
    for (Slice slice : coarsest.slices()) {
      while (p < factors.length
          && (stretches.panel(p).isKick() || stretches.panel(p).end() < slice.time())) {
        p++;
      }
      if (p < factors.length && !slice.isKick()) {
        factors[p]++;
      }
    }
    return stretches.refine(Arrays.stream(factors).map(count -> count / FEWEST).toArray());
  }
}
