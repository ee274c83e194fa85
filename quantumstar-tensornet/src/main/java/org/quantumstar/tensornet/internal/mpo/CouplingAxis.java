package org.quantumstar.tensornet.internal.mpo;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.jspecify.annotations.Nullable;
import org.quantumstar.core.internal.circuit.Slice;
import org.quantumstar.core.internal.circuit.Slicing;
import org.quantumstar.core.model.Siblings;
import org.quantumstar.core.model.Site;
import org.quantumstar.core.model.SiteValues;

/**
 * Finds the fixed axis n along which all children act on a spin, if there is one: each coupling is
 * then K(t) = n·v(t)ᵀ. The fields, and the axes v of the children themselves, may be anything.
 */
public final class CouplingAxis {
  /**
   * The part of a coupling across the axis, relative to the whole, that rounding can leave: nine
   * ulps.
   */
  private static final double ROUNDING = 2e-15;

  /** The children of each group, and the times, that a guess looks at. */
  private static final int SAMPLES = 16;

  private final double[] coupling = new double[9];
  private @Nullable Vector3D axis;

  private CouplingAxis() {}

  /** Returns the axis of all the couplings that the gates of some slices hold. */
  static Optional<Vector3D> of(Site spin, Slicing slicing) {
    double[] times =
        slicing.slices().stream()
            .filter(slice -> slice.width() > 0)
            .mapToDouble(Slice::time)
            .toArray();
    return new CouplingAxis().find(spin.children(), Long.MAX_VALUE, times);
  }

  /**
   * Returns whether a few of a spin's children have one axis at a few times up to an end. This
   * serves only to foresee costs.
   */
  public static boolean isLikely(Site spin, double end) {
    double[] times = new double[SAMPLES];
    Arrays.setAll(times, k -> end * Math.sqrt((k + 0.5) / SAMPLES));
    return new CouplingAxis().find(spin.children(), SAMPLES, times).isPresent();
  }

  private Optional<Vector3D> find(List<Siblings> groups, long mostOfEach, double[] times) {
    for (Siblings group : groups) {
      if (group.areCoupled()
          && !group.distinct().limit(mostOfEach).allMatch(child -> fits(child, times))) {
        return Optional.empty();
      }
    }
    return Optional.of(axis == null ? Vector3D.PLUS_K : axis);
  }

  private boolean fits(Site child, double[] times) {
    SiteValues values = child.values();
    int count = child.hasDrivenCoupling() ? times.length : Math.min(1, times.length);
    for (int k = 0; k < count; k++) {
      values.coupling(times[k], coupling);
      for (int column = 0; column < 3; column++) {
        if (!fits(new Vector3D(coupling[column], coupling[3 + column], coupling[6 + column]))) {
          return false;
        }
      }
    }
    return true;
  }

  /** Returns whether a column of K lies along the axis. The first that is not zero sets it. */
  private boolean fits(Vector3D column) {
    double size = column.getNormInf();
    if (size < Double.MIN_NORMAL) {
      return true;
    }
    Vector3D direction = column.scalarMultiply(1 / size).normalize();
    if (axis == null) {
      axis = direction;
    }
    return axis.crossProduct(direction).getNorm() <= ROUNDING;
  }
}
