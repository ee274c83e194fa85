package org.quantumstar.tensornet.internal.mpo;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.quantumstar.core.internal.circuit.Slice;
import org.quantumstar.core.internal.circuit.Slicing;
import org.quantumstar.core.internal.limit.Splitting;
import org.quantumstar.core.internal.linalg.ComplexMatrix;
import org.quantumstar.core.model.Site;

/**
 * What chains must share to be multiplied: the slices, and the norm in which they are truncated.
 *
 * <p>A plain Frobenius norm counts all histories of the retained spin alike, and as Δt falls it
 * sees nothing but the identity on each slice. So the other components are multiplied by about
 * 1/√(Δt·B), where B is the field that it feels, which gives the norm a limit, and one that does
 * not depend on the unit of time. An exact slice may span many turns, and its components are then
 * all of order 1. So its factor is at least 1, or a product of such factors would sink whole
 * histories below rounding. Immutable.
 *
 * @param reversed for each slice, whether the factors of a product act in reverse order
 * @param weights for each slice, the factor on all components but the identity
 * @param endWeights for each node, how much it matters that a chain is right when it ends there. It
 *     is zero where chains never end. The last must be positive.
 * @param bases gives the basis of the chains that act on any spin
 */
@SuppressWarnings("ArrayRecordComponent") // Two axes are equal only if they share their arrays.
public record TimeAxis(
    Contour contour,
    OperatorBasis basis,
    boolean[] reversed,
    double[] weights,
    double[] endWeights,
    Function<Site, OperatorBasis> bases) {
  /**
   * The squared weight times Δt·B. Empirical: a third of it, or three times, gave errors several
   * times larger.
   */
  private static final double WEIGHT_SCALE = 1.5;

  /** The norm of the weights of the ends that only serve to unwrap the phase. An output has 1. */
  private static final double PHASE_END_WEIGHT = 1e-2;

  /** Takes an axis whose chains may hold any operator on any spin. */
  public TimeAxis(
      Contour contour,
      OperatorBasis basis,
      boolean[] reversed,
      double[] weights,
      double[] endWeights) {
    this(contour, basis, reversed, weights, endWeights, contour::basis);
  }

  /**
   * Returns the axis of a spin ½, on which chains end at each output time.
   *
   * @param everywhere whether they also end at all other nodes, with less accuracy. Folded chains
   *     always do, to keep the trace there.
   */
  public static TimeAxis of(
      Contour contour, Slicing slicing, Splitting splitting, boolean everywhere) {
    boolean folded = contour == Contour.FOLDED;
    int slices = slicing.size();
    double window = slicing.slices().stream().mapToDouble(Slice::width).sum();
    boolean[] reversed = new boolean[slices];
    double[] weights = new double[slices];
    for (int k = 0; k < slices; k++) {
      Slice slice = slicing.slices().get(k);
      reversed[k] = slice.reversed();
      double angle = slice.width() * (slice.coupling() + 1 / window);
      boolean plain = splitting == Splitting.PAPER || slice.isKick();
      double weight = Math.sqrt(WEIGHT_SCALE / angle);
      weights[k] = plain ? 1 : slice.exact() ? Math.max(1, weight) : weight;
    }
    double[] endWeights = new double[slices + 1];
    Arrays.fill(endWeights, everywhere || folded ? PHASE_END_WEIGHT / Math.sqrt(slices) : 0);
    for (int output = 0; output < slicing.outputs(); output++) {
      endWeights[slicing.node(output)] = 1;
    }
    endWeights[0] = 0;
    return new TimeAxis(
        contour, OperatorBasis.of(contour.levels(2)), reversed, weights, endWeights);
  }

  /** Returns the axis of the chains that act on another spin. It differs at most in its basis. */
  public TimeAxis retaining(Site spin) {
    return new TimeAxis(contour, bases.apply(spin), reversed, weights, endWeights, bases);
  }

  /**
   * Returns this axis for chains that hold nothing but the gates of its slicing. It then
   * {@linkplain #retaining retains} a spin that has a {@link CouplingAxis} with {@link
   * DiagonalOperators} alone.
   */
  public TimeAxis alongCouplings(Slicing slicing) {
    record Key(int dimension, Vector3D axis) {}
    Map<Key, OperatorBasis> shared = new ConcurrentHashMap<>();
    Function<Site, OperatorBasis> smallest =
        spin ->
            CouplingAxis.of(spin, slicing)
                .map(
                    axis ->
                        shared.computeIfAbsent(
                            new Key(spin.dimension(), axis),
                            key -> new DiagonalOperators(contour, key.dimension, key.axis)))
                .orElseGet(() -> contour.basis(spin));
    Map<Site, OperatorBasis> known = new ConcurrentHashMap<>();
    return new TimeAxis(
        contour,
        basis,
        reversed,
        weights,
        endWeights,
        spin -> known.computeIfAbsent(spin, smallest));
  }

  public boolean isFolded() {
    return contour == Contour.FOLDED;
  }

  /** Returns a matrix in the form that chains keep it in: on the folded contour, as a real one. */
  ComplexMatrix stored(ComplexMatrix matrix) {
    return isFolded() ? matrix.realPart() : matrix;
  }

  public int slices() {
    return weights.length;
  }

  boolean isReversed(int slice) {
    return reversed[slice];
  }

  double weight(int slice) {
    return weights[slice];
  }

  double endWeight(int node) {
    return endWeights[node];
  }

  /** Returns whether chains can end at a node. */
  public boolean endsAt(int node) {
    return endWeights[node] > 0;
  }
}
