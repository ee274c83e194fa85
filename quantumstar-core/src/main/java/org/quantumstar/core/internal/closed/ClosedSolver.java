package org.quantumstar.core.internal.closed;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.quantumstar.core.internal.bath.Bath;
import org.quantumstar.core.internal.bath.ChildField;
import org.quantumstar.core.internal.bath.Children;
import org.quantumstar.core.internal.bath.FirstPass;
import org.quantumstar.core.internal.bath.LeafSample;
import org.quantumstar.core.internal.bath.OutputPoints;
import org.quantumstar.core.internal.bath.PassSettings;
import org.quantumstar.core.internal.simd.ComplexArray;
import org.quantumstar.core.internal.spin.Precession;
import org.quantumstar.core.internal.spin.SpinField;
import org.quantumstar.core.internal.support.Limits;
import org.quantumstar.core.internal.time.WindowPosition;
import org.quantumstar.core.internal.vertex.Vertex;

/**
 * Solves a {@link Vertex} on the closed contour, for all times up to an end: first the spin's
 * precession in its children's means, and then the series about that. The root of a star and every
 * inner spin of a tree are solved by this.
 */
public final class ClosedSolver {
  private static final int MOST_REFINEMENTS = 3;

  /**
   * The spin's own field plus its children's ordinary means.
   *
   * @param parts into how many parts each panel must be cut to follow the spin in it
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  public record Mean(SpinField field, int[] parts) {}

  private final Vertex vertex;
  private final WindowPosition end;
  private final FirstPass sums;

  /** Makes the first pass over the leaves. */
  public ClosedSolver(Vertex vertex, WindowPosition end) {
    this.vertex = vertex;
    this.end = end;
    if (!vertex.isInTree()) {
      vertex.fitGrid(end, false);
    }
    sums = vertex.firstPass(List.of(end), any -> false);
  }

  /**
   * Returns the mean field, given the Σ K⟨S⟩ of the children that are no leaves, if there are any.
   */
  public Mean mean(@Nullable ComplexArray others) {
    SpinField field = sums.forwardField(vertex.ownField(), 0).add(others);
    vertex.expect(field.work());
    return new Mean(field, vertex.path(field, WindowPosition.START, end).parts());
  }

  /** Returns some leaves and some solved spins as the children of this vertex. */
  public Children children(Bath leaves, List<ChildField> solved) {
    return new Children(leaves, solved, new OutputPoints(vertex.grid(), List.of(end)));
  }

  /**
   * Solves the series up to an order. A star cuts its panels until that is resolved. A tree must
   * ask for the {@link ClosedVertex#shrinkFactors}, as only its walk can refine the shared grid.
   *
   * @param solved the children that are no leaves
   * @param allowed the numerical error allowed
   * @param columns how many of a {@link Readout}'s will be read
   */
  public ClosedVertex series(
      Mean mean, List<ChildField> solved, int order, double allowed, int columns) {
    int[] parts = mean.parts.clone();
    // A few leaves find the parts first, so that a pass over all of them is seldom repeated.
    Bath pilot = vertex.isInTree() ? vertex.bath : vertex.bath.pilot();
    Bath leaves = 8 * pilot.distinct() < vertex.bath.distinct() ? pilot : vertex.bath;
    for (int round = 0; ; round++) {
      boolean trial = leaves.distinct() < vertex.bath.distinct();
      // An estimate costs as much as solving a few dozen leaves for each one in its sample.
      vertex.expect(
          Arrays.stream(parts).sum()
              * (leaves.distinct() + 200.0 * Math.min(LeafSample.SIZE, leaves.distinct())));
      PassSettings pass = trial ? vertex.correctionPass().quiet() : vertex.correctionPass();
      Precession frame = new Precession(vertex.lanes(), mean.field, parts);
      ClosedVertex series =
          new ClosedVertex(
              pass,
              children(leaves, solved).on(frame.grid()),
              frame,
              vertex.state,
              trial ? Math.min(1, order) : order,
              allowed,
              columns);
      int[] finer = vertex.isInTree() ? parts : finer(parts, series.shrinkFactors());
      if (!Arrays.equals(finer, parts)
          && round < MOST_REFINEMENTS
          && Arrays.stream(finer).sum() <= Limits.PANELS) {
        parts = finer;
      } else if (trial) {
        leaves = vertex.bath;
        round = -1;
      } else {
        return series;
      }
    }
  }

  /** Returns each panel's parts, multiplied by the largest factor that any of them needs. */
  private static int[] finer(int[] parts, double[] factors) {
    int[] finer = parts.clone();
    for (int p = 0, first = 0; first < factors.length; first += parts[p++]) {
      finer[p] =
          (int)
              Math.ceil(parts[p] * Arrays.stream(factors, first, first + parts[p]).max().orElse(1));
    }
    return finer;
  }
}
