package org.quantumstar.core.internal.circuit;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.quantumstar.core.model.Breakpoint;
import org.quantumstar.core.model.Siblings;
import org.quantumstar.core.model.Site;
import org.quantumstar.core.model.SiteValues;
import org.quantumstar.core.model.SpinSystem;

/**
 * Finds the stretches between breakpoints on which all gates of a slice commute, so that one slice
 * is exact. The drives must be known to be constant there. Each spin with children must have an
 * axis n along which all its couplings act, and its own Hamiltonian and jump operators must commute
 * with S·n. A leaf may have any, as they are part of its only gate.
 */
final class CommutingGates {
  /**
   * The share of a term that may lie off the axis: a few roundings of a product such as K = a·nnᵀ.
   * {@link Slicer#rounding} adds its effect to the error.
   */
  static final double OFF_AXIS = 1e-15;

  /** What commutes on a stretch, from the least to the most. */
  enum Degree {
    /** Nothing is known to, or a drive may vary. */
    NOTHING,
    /** The couplings, as each spin with children has an axis. */
    COUPLINGS,
    /** The pair gates, as no inner spin's own Hamiltonian leaves its axis either. */
    PAIR_GATES,
    /** The root's gate too, so that one slice is exact. */
    ALL
  }

  /** When the drives of each stretch are read. */
  private final double[] times;

  /** The stretches on which the couplings commute, as far as they have been scanned. */
  private final BitSet axial = new BitSet();

  /**
   * Those on which the root's own Hamiltonian leaves its axis, and those on which an inner spin's
   * does.
   */
  private final BitSet rootTurns = new BitSet();

  private final BitSet innerTurns = new BitSet();

  /** The stretches on which some spin has another Hamiltonian than on the one before. */
  private final BitSet changes = new BitSet();

  /** The spin whose children are being scanned. */
  private Site parent;

  /** Its axis on each stretch, or zero for as long as no child is coupled to it. */
  private final Vector3D[] axes;

  private final double[] matrix = new double[9];

  CommutingGates(SpinSystem system) {
    List<Breakpoint> instants = system.breakpoints();
    times = new double[instants.size() - 1];
    Arrays.setAll(
        times,
        s ->
            timeToRead(
                instants.get(s).time(), instants.get(s + 1).time() - instants.get(s).time()));
    parent = system.root();
    axes = new Vector3D[times.length];
    Arrays.fill(axes, Vector3D.ZERO);
    if (system.isSteadyOnSegments()) {
      axial.set(0, times.length);
      noteChanges(parent, parent.values());
      system.walk((siblings, size, parents) -> scan(siblings));
      finishParent();
    }
  }

  /**
   * Returns when to read drives that are constant on an interval. That is at its golden section, as
   * a drive may have another value at a single instant, and by symmetry often at the midpoint:
   * step(−(t − c)²) is 1 only at c.
   */
  static double timeToRead(double start, double width) {
    return start + width * (3 - Math.sqrt(5)) / 2;
  }

  /** Returns what commutes on a stretch. */
  Degree on(int stretch) {
    if (!axial.get(stretch)) {
      return Degree.NOTHING;
    }
    if (innerTurns.get(stretch)) {
      return Degree.COUPLINGS;
    }
    return rootTurns.get(stretch) ? Degree.PAIR_GATES : Degree.ALL;
  }

  /** Returns whether a stretch is exact, and has the Hamiltonian of the one before. */
  boolean continues(int stretch) {
    return stretch > 0
        && on(stretch) == Degree.ALL
        && on(stretch - 1) == Degree.ALL
        && !changes.get(stretch);
  }

  private void noteChanges(Site spin, SiteValues values) {
    double[][] before = {};
    for (int s = 0; spin.isDriven() && s < times.length; s++) {
      double[][] terms = {new double[3], new double[9], new double[9]};
      values.field(times[s], terms[0]);
      values.coupling(times[s], terms[1]);
      if (spin.hasQuadraticTerm()) {
        values.quadratic(times[s], terms[2]);
      }
      if (!Arrays.deepEquals(before, terms)) {
        changes.set(s);
      }
      before = terms;
    }
  }

  private void scan(Siblings siblings) {
    // A walk visits the groups of one parent in a row.
    if (!siblings.parent().equals(parent)) {
      finishParent();
      parent = siblings.parent();
    }
    for (Iterator<Site> spins = siblings.distinct().iterator();
        !axial.isEmpty() && spins.hasNext(); ) {
      Site spin = spins.next();
      SiteValues child = spin.values();
      noteChanges(spin, child);
      for (int s = axial.nextSetBit(0); s >= 0; s = axial.nextSetBit(s + 1)) {
        child.coupling(times[s], matrix);
        List<Vector3D> columns = vectors(1, 3);
        if (axes[s].getNormInf() == 0) {
          Vector3D largest =
              Collections.max(columns, Comparator.comparingDouble(Vector3D::getNorm));
          axes[s] = largest.getNorm() == 0 ? Vector3D.ZERO : largest.normalize();
        }
        axial.set(s, areAlong(columns, axes[s]));
      }
    }
  }

  /** Checks the parent's own terms, and its coupling to its own parent. */
  private void finishParent() {
    SiteValues values = parent.values();
    boolean quadratic = parent.hasQuadraticTerm() && parent.dimension() > 2;
    double[] field = new double[3];
    for (int s = axial.nextSetBit(0); s >= 0; s = axial.nextSetBit(s + 1)) {
      if (axes[s].getNormInf() > 0) {
        values.field(times[s], field);
        values.coupling(times[s], matrix);
        axial.set(s, areAlong(vectors(3, 1), axes[s]));
        if (!areAlong(List.of(new Vector3D(field)), axes[s])
            || !Dissipation.commutesWith(parent, axes[s])
            || (quadratic && !isAxial(values, times[s], axes[s]))) {
          (parent.parent().isEmpty() ? rootTurns : innerTurns).set(s);
        }
      }
    }
    Arrays.fill(axes, Vector3D.ZERO);
  }

  /** Returns the rows or the columns of the matrix, by the strides between and within them. */
  private List<Vector3D> vectors(int between, int within) {
    return IntStream.of(0, between, 2 * between)
        .mapToObj(k -> new Vector3D(matrix[k], matrix[k + within], matrix[k + 2 * within]))
        .toList();
  }

  private static boolean areAlong(List<Vector3D> vectors, Vector3D axis) {
    double size = 0;
    double off = 0;
    for (Vector3D vector : vectors) {
      size += vector.getNorm();
      off += vector.crossProduct(axis).getNorm();
    }
    return off <= OFF_AXIS * size;
  }

  /** Returns whether Q = a·1 + b·nnᵀ, which is when SᵀQS commutes with S·n. */
  private boolean isAxial(SiteValues values, double time, Vector3D axis) {
    values.quadratic(time, matrix);
    double[] n = axis.toArray();
    double along = 0;
    for (int k = 0; k < matrix.length; k++) {
      along += n[k / 3] * matrix[k] * n[k % 3];
    }
    double across = (matrix[0] + matrix[4] + matrix[8] - along) / 2;
    double size = Gates.size(matrix);
    for (int k = 0; k < matrix.length; k++) {
      matrix[k] -= (k % 4 == 0 ? across : 0) + (along - across) * n[k / 3] * n[k % 3];
    }
    return Gates.size(matrix) <= OFF_AXIS * size;
  }
}
