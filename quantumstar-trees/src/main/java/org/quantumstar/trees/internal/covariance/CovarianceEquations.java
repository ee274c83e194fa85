package org.quantumstar.trees.internal.covariance;

import java.util.Arrays;
import org.quantumstar.core.internal.support.TaskPool;
import org.quantumstar.core.model.Segment;
import org.quantumstar.trees.internal.loops.Workers;

/**
 * The equations of motion of the means m_i = ⟨S_i⟩ and the symmetrised covariances C_ij = ⟨δS_i
 * δS_jᵀ⟩, order by order: m = m⁰ + m¹ + m² and C = C¹ + C². L0 is m⁰, and G1 is m⁰ + m¹.
 *
 * <p>With the fields B⁰_i = b_i + Σ_k K_ik m⁰_k and Bⁿ_i = Σ_k K_ik mⁿ_k, the {@link
 * FieldCovariance} P, and ε(P)_a = Σ ε_abc P_bc:
 *
 * <pre>
 * m⁰_i' = B⁰_i × m⁰_i
 * m¹_i' = B⁰_i × m¹_i + B¹_i × m⁰_i + ε(P¹_ii)
 * Cⁿ_ij' = Fⁿ_ij + (Fⁿ_ji)ᵀ,    F¹_ij = B⁰_i × C¹_ij − m⁰_i × P¹_ij
 * </pre>
 *
 * <p>The second order serves only the {@link NextOrderEstimate}. It is the whole next order, but
 * for the cumulants of three different spins. Those of two are known, since the spins are ½:
 *
 * <pre>
 * m²_i' = B⁰_i × m²_i + B¹_i × m¹_i + B²_i × m⁰_i + ε(P²_ii)
 * F²_ij = B⁰_i × C²_ij − m⁰_i × P²_ij + (B¹_i − K_ij m⁰_j) × C¹_ij − m¹_i × P¹_ij − ε(K_ij C¹_ji) m⁰_jᵀ
 * F²_ii = B⁰_i × C²_ii + m⁰_i × P¹_ii − (B¹_i × m⁰_i + ε(P¹_ii)) m⁰_iᵀ
 * </pre>
 *
 * <p>The last line keeps C_ii = 1/4 − m_i m_iᵀ to first order in m¹.
 *
 * <p>Jump operators act on single spins, so their {@link Damping} is exact at each order. Between
 * kicks it adds −Γ_i mⁿ_i to mⁿ_i', c_i to m⁰_i', and −Γ_i Cⁿ_ij to Fⁿ_ij. To keep C_ii, it also
 * adds Γ_i/4 − c_i m⁰_iᵀ to F¹_ii, and −c_i m¹_iᵀ to F²_ii. Not thread-safe.
 */
final class CovarianceEquations {
  private static final int ORDERS = 3;

  private final ConnectedSpins component;
  private final KeptPairs pairs;
  private final CovarianceLayout layout;
  private final Drives drives;
  private final Damping damping;
  private final FieldCovariance product;
  private final Workers<PairSlopes> workers;

  /** B⁰, B¹ and B² of each spin. */
  private final double[] fields;

  private final double[] fieldCovariance;

  CovarianceEquations(
      ConnectedSpins component, KeptPairs pairs, Drives drives, boolean dense, TaskPool pool) {
    this.component = component;
    this.pairs = pairs;
    this.drives = drives;
    workers = new Workers<>(pool, PairSlopes::new);
    damping = component.damping();
    layout = new CovarianceLayout(component, pairs);
    product =
        dense
            ? new DenseFieldCovariance(component, pairs, layout, pool)
            : new SparseFieldCovariance(component, pairs, layout, pool);
    fields = new double[3 * ORDERS * component.spins()];
    fieldCovariance = new double[FieldCovariance.SLOT * pairs.slots()];
  }

  CovarianceLayout layout() {
    return layout;
  }

  /**
   * Returns the unknowns of the product state with some means: C¹_ii = 1/4 − m_i m_iᵀ, and all else
   * is zero.
   */
  double[] initialState(double[] means) {
    double[] state = Arrays.copyOf(means, layout.size());
    for (int i = 0; i < component.spins(); i++) {
      int own = layout.covariance(1, pairs.block(pairs.ownSlot(i)));
      for (int a = 0; a < 3; a++) {
        state[own + 4 * a] = 0.25;
      }
      Blocks.subtractOuter(means, 3 * i, means, 3 * i, state, own);
    }
    return state;
  }

  /** Writes the derivative of the unknowns at an offset in a segment. */
  void slope(Segment segment, double offset, double[] state, double[] slope) {
    boolean coupled = !segment.isKick();
    drives.moveTo(segment, offset);
    if (coupled) {
      product.compute(drives.couplings, state, fieldCovariance);
    } else {
      Arrays.fill(fieldCovariance, 0);
    }
    int spins = component.spins();
    workers.forEach(
        spins,
        30.0 * (spins + component.ends()),
        (room, from, to) -> {
          for (int i = from; i < to; i++) {
            sumFields(i, coupled, state);
            meanSlopes(i, coupled, state, slope);
          }
        });
    workers.forEach(
        spins,
        60.0 * pairs.slots(),
        (room, from, to) -> {
          for (int j = from; j < to; j++) {
            room.column(j, coupled, state, slope);
          }
        });
  }

  private static int field(int order, int spin) {
    return 3 * (ORDERS * spin + order);
  }

  private static int fieldCovariance(int order, int slot) {
    return FieldCovariance.SLOT * slot + 9 * (order - 1);
  }

  private void sumFields(int i, boolean coupled, double[] state) {
    System.arraycopy(drives.fields, 3 * i, fields, field(0, i), 3);
    Arrays.fill(fields, field(1, i), field(ORDERS, i), 0);
    int[] neighbours = component.bonds().neighbours(i);
    for (int k = 0; coupled && k < neighbours.length; k++) {
      for (int order = 0; order < ORDERS; order++) {
        Blocks.addImage(
            drives.couplings,
            9 * (component.firstEnd(i) + k),
            state,
            layout.mean(order, neighbours[k]),
            fields,
            field(order, i));
      }
    }
  }

  private void meanSlopes(int i, boolean coupled, double[] state, double[] slope) {
    for (int order = 0; order < ORDERS; order++) {
      int to = layout.mean(order, i);
      Arrays.fill(slope, to, to + 3, 0);
      for (int ofField = 0; ofField <= order; ofField++) {
        Blocks.addCross(
            fields, field(ofField, i), state, layout.mean(order - ofField, i), slope, to);
      }
      if (order > 0) {
        Blocks.addAxial(fieldCovariance, fieldCovariance(order, pairs.ownSlot(i)), slope, to);
      }
      if (coupled && damping.acts()) {
        damping.addToMean(i, order, state, to, slope);
      }
    }
  }

  /** Works out the derivatives of the covariances, in one thread. */
  private final class PairSlopes {

    /** C¹ and then C², of (i, j) and of (j, i). */
    private final double[] forward = new double[18];

    private final double[] backward = new double[18];

    /** F¹ and then F², of the same. */
    private final double[] forwardTerms = new double[18];

    private final double[] backwardTerms = new double[18];

    private final double[] vector = new double[3];
    private final double[] matrix = new double[9];

    /** Writes the derivatives of all that belongs to a pair (i, j) with i ≤ j. */
    void column(int j, boolean coupled, double[] state, double[] slope) {
      int[] neighbours = component.bonds().neighbours(j);
      int next = 0;
      for (int slot = pairs.firstSlot(j); slot <= pairs.ownSlot(j); slot++) {
        int i = pairs.partner(slot);
        int first = layout.covariance(1, pairs.block(slot));
        int second = layout.covariance(2, pairs.block(slot));
        Blocks.copy(state, first, false, forward, 0);
        Blocks.copy(state, second, false, forward, 9);
        Blocks.copy(state, first, true, backward, 0);
        Blocks.copy(state, second, true, backward, 9);
        terms(i, j, slot, coupled, state, forward, forwardTerms);
        terms(j, i, pairs.mirror(slot), coupled, state, backward, backwardTerms);
        if (next < neighbours.length && neighbours[next] == i) {
          bond(i, j, next++, coupled, state, slope);
        }
        Blocks.plusTransposed(forwardTerms, backwardTerms, 0, slope, first);
        Blocks.plusTransposed(forwardTerms, backwardTerms, 9, slope, second);
      }
    }

    /** Writes F¹_ij and F²_ij, without the terms in K_ij. */
    private void terms(
        int i,
        int j,
        int slot,
        boolean coupled,
        double[] state,
        double[] covariance,
        double[] out) {
      int mean = layout.mean(0, i);
      int first = fieldCovariance(1, slot);
      Arrays.fill(out, 0);
      Blocks.addCrossEach(1, fields, field(0, i), covariance, 0, out, 0);
      Blocks.addCrossEach(-1, state, mean, fieldCovariance, first, out, 0);

      Blocks.addCrossEach(1, fields, field(0, i), covariance, 9, out, 9);
      if (i == j) {
        Blocks.addCrossEach(1, state, mean, fieldCovariance, first, out, 9);
        Arrays.fill(vector, 0);
        Blocks.addCross(fields, field(1, i), state, mean, vector, 0);
        Blocks.addAxial(fieldCovariance, first, vector, 0);
        Blocks.subtractOuter(vector, 0, state, mean, out, 9);
      } else {
        Blocks.addCrossEach(-1, state, mean, fieldCovariance, fieldCovariance(2, slot), out, 9);
        Blocks.addCrossEach(1, fields, field(1, i), covariance, 0, out, 9);
        Blocks.addCrossEach(-1, state, layout.mean(1, i), fieldCovariance, first, out, 9);
      }
      if (coupled && damping.acts()) {
        damping.addToCovariance(i, covariance, out);
        if (i == j) {
          damping.addNoise(i, state, mean, layout.mean(1, i), out);
        }
      }
    }

    /**
     * Adds the terms in the coupling of j to its neighbour i, which has a place among j's
     * neighbours.
     */
    private void bond(int i, int j, int place, boolean coupled, double[] state, double[] slope) {
      int bond = component.bonds().bonds(j)[place];
      int end = component.firstEnd(j) + place;
      double strength = coupled ? Blocks.strength(drives.couplings, 9 * end) : 0;
      slope[layout.angle(bond)] = strength;
      slope[layout.exchange(bond)] = strength * Blocks.norm(forward, 0, 9);
      if (coupled) {
        addBondTerms(component.opposite(end), j, state, forward, backward, forwardTerms);
        addBondTerms(end, i, state, backward, forward, backwardTerms);
      }
    }

    /** Adds −(K_ij m⁰_j) × C¹_ij − ε(K_ij C¹_ji) m⁰_jᵀ to F²_ij, given the end of i. */
    private void addBondTerms(
        int end, int j, double[] state, double[] covariance, double[] transposed, double[] out) {
      Arrays.fill(vector, 0);
      Blocks.addImage(drives.couplings, 9 * end, state, layout.mean(0, j), vector, 0);
      Blocks.addCrossEach(-1, vector, 0, covariance, 0, out, 9);
      Arrays.fill(matrix, 0);
      Blocks.addProduct(drives.couplings, 9 * end, transposed, 0, matrix, 0);
      Arrays.fill(vector, 0);
      Blocks.addAxial(matrix, 0, vector, 0);
      Blocks.subtractOuter(vector, 0, state, layout.mean(0, j), out, 9);
    }
  }
}
