package org.quantumstar.tensornet.internal.mpo;

import java.util.Arrays;
import org.quantumstar.core.internal.circuit.Slice;
import org.quantumstar.core.internal.circuit.Slicing;
import org.quantumstar.core.internal.limit.Splitting;
import org.quantumstar.core.internal.linalg.ComplexMatrix;

/**
 * What chains must share to be multiplied: the sites, and the norm in which they are truncated.
 *
 * <p>A plain Frobenius norm counts all histories of the retained spin alike, and as Δt falls it
 * sees nothing but the identity on each slice. So the other components are multiplied by about
 * 1/√(Δt·B), where B is the field that it feels, which gives the norm a limit, and one that does
 * not depend on the unit of time. Immutable.
 */
public final class TimeAxis {
  /** Measured to be the best: at a third of it, or three times, errors are several times larger. */
  private static final double STRENGTH = 1.5;

  /** The weight, in all, of the ends that serve only to follow the phase. */
  private static final double GUIDING = 1e-2;

  private final Contour contour;
  private final OperatorBasis basis;
  private final boolean[] reversed;
  private final double[] weights;
  private final double[] endWeights;

  /**
   * Creates an axis on the open contour.
   *
   * @param reversed for each site, whether the factors of a product act in reverse order
   * @param weights for each site, the factor on all components but the identity
   * @param endWeights for each node, how much it matters that a chain is right when it ends there;
   *     zero where it never ends. The last must be positive.
   */
  public TimeAxis(OperatorBasis basis, boolean[] reversed, double[] weights, double[] endWeights) {
    this(Contour.OPEN, basis, reversed, weights, endWeights);
  }

  private TimeAxis(
      Contour contour,
      OperatorBasis basis,
      boolean[] reversed,
      double[] weights,
      double[] endWeights) {
    this.contour = contour;
    this.basis = basis;
    this.reversed = reversed.clone();
    this.weights = weights.clone();
    this.endWeights = endWeights.clone();
  }

  /**
   * Returns the axis of a spin ½ on the open contour, on which chains end at each output time.
   *
   * @param everywhere whether they also end, roughly, at all other nodes
   */
  public static TimeAxis of(Slicing slicing, Splitting splitting, boolean everywhere) {
    return of(Contour.OPEN, slicing, splitting, everywhere);
  }

  /** The same on any contour. Folded chains always end everywhere, to keep the trace there. */
  public static TimeAxis of(
      Contour contour, Slicing slicing, Splitting splitting, boolean everywhere) {
    boolean folded = contour == Contour.FOLDED;
    int sites = slicing.size();
    double window = slicing.slices().stream().mapToDouble(Slice::width).sum();
    boolean[] reversed = new boolean[sites];
    double[] weights = new double[sites];
    for (int k = 0; k < sites; k++) {
      Slice slice = slicing.slices().get(k);
      reversed[k] = slice.reversed();
      double angle = slice.width() * (slice.coupling() + 1 / window);
      boolean plain = splitting == Splitting.PAPER || slice.isKick();
      weights[k] = plain ? 1 : Math.sqrt(STRENGTH / angle);
    }
    double[] endWeights = new double[sites + 1];
    Arrays.fill(endWeights, everywhere || folded ? GUIDING / Math.sqrt(sites) : 0);
    for (int output = 0; output < slicing.outputs(); output++) {
      endWeights[slicing.node(output)] = 1;
    }
    endWeights[0] = 0;
    return new TimeAxis(contour, contour.basis(), reversed, weights, endWeights);
  }

  public Contour contour() {
    return contour;
  }

  public boolean isFolded() {
    return contour == Contour.FOLDED;
  }

  /** Returns a matrix in the form that chains keep it in: on the folded contour, as a real one. */
  ComplexMatrix stored(ComplexMatrix matrix) {
    return isFolded() ? matrix.realPart() : matrix;
  }

  public OperatorBasis basis() {
    return basis;
  }

  public int sites() {
    return weights.length;
  }

  boolean isReversed(int site) {
    return reversed[site];
  }

  double weight(int site) {
    return weights[site];
  }

  double endWeight(int node) {
    return endWeights[node];
  }

  /** Returns whether chains can end at a node. */
  public boolean endsAt(int node) {
    return endWeights[node] > 0;
  }
}
