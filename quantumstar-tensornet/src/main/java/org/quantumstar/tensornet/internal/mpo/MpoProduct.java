package org.quantumstar.tensornet.internal.mpo;

import java.util.function.UnaryOperator;
import org.quantumstar.core.internal.linalg.ComplexMatrix;
import org.quantumstar.core.internal.linalg.ComplexMatrix.Scratch;
import org.quantumstar.core.internal.linalg.Factoriser;
import org.quantumstar.core.internal.linalg.Factoriser.Factor;

/**
 * The compressed slice-wise product of two chains, made without forming the product's tensors.
 *
 * <p>A sweep from the left finds, at each node, the triangular factor R of all that lies before it.
 * A sweep from the right then keeps the leading right singular vectors of R·[W | c]. When one chain
 * is a bare leaf, R is exact, and this is the usual QR and SVD compression. When both are
 * canonical, R is zipped up to 2χ rows, and serves only to choose the vectors: the product is still
 * projected on them exactly. That takes O(χ⁴) per slice, where the full product would take O(χ⁶).
 *
 * <p>On the folded contour the cap is the trace over the eliminated spins, and it is kept exactly
 * as the first state of every bond. So any truncation conserves the retained spin's trace.
 */
final class MpoProduct {
  /** A cap is enlarged at most so much, lest its rounding errors swamp the other ends. */
  private static final double LARGEST_CAP = 1e3;

  private final TimeAxis axis;
  private final Mpo wide;
  private final Mpo narrow;
  private final boolean narrowIsSecond;
  private final Truncation truncation;
  private final Factoriser factoriser = Factorisers.FASTEST;

  /** At each node, R as [rank, (wide narrow)] with norm 1, and the norm that it had. */
  private final ComplexMatrix[] factors;

  private final double[] norms;
  private double discarded;

  private final Scratch tensorRoom = new Scratch();
  private final Scratch carryRoom = new Scratch();
  private final Scratch halfwayRoom = new Scratch();
  private final Scratch productRoom = new Scratch();

  MpoProduct(Mpo first, Mpo second, Truncation truncation) {
    axis = first.axis;
    narrowIsSecond = second.widest() <= first.widest();
    wide = narrowIsSecond ? first : second;
    narrow = narrowIsSecond ? second : first;
    this.truncation = truncation;
    factors = new ComplexMatrix[axis.sites() + 1];
    norms = new double[axis.sites() + 1];
    discarded = first.discarded() + second.discarded();
  }

  Mpo compute() {
    sweepFromLeft();
    return sweepFromRight();
  }

  private void sweepFromLeft() {
    int size = axis.basis().size();
    int most = wide.canonical && narrow.canonical ? 2 * truncation.chi() : Integer.MAX_VALUE;
    double cutoff = Math.max(Truncation.NOISE / 10, truncation.cutoff() / 1000);
    factors[0] = axis.stored(ComplexMatrix.identity(1));
    Multipliers multipliers = new Multipliers(tensor -> tensor.mirrored(size, tensorRoom));
    for (int k = 0; k < axis.sites(); k++) {
      ComplexMatrix multiplier = multipliers.at(k);
      ComplexMatrix grown =
          absorb(
              wide.tensors[k].mirrored(size, tensorRoom),
              multiplier,
              factors[k].mirrored(1, carryRoom));
      double norm = grown.norm();
      norms[k + 1] = norm > 0 ? norm : 1;
      Factor factor = factoriser.lowerFactor(grown, most, cutoff * norm * norm);
      factors[k + 1] = factor.rows().scale(1 / norms[k + 1]);
      discarded += factor.discarded() / (norms[k + 1] * norms[k + 1]);
    }
  }

  private Mpo sweepFromRight() {
    int sites = axis.sites();
    int size = axis.basis().size();
    ComplexMatrix[] tensors = new ComplexMatrix[sites];
    ComplexMatrix[] caps = new ComplexMatrix[sites + 1];
    double[] logScales = new double[sites + 1];
    double logNorm = 0;
    for (int node = 1; node <= sites; node++) {
      logNorm += Math.log(norms[node]);
      logScales[node] = wide.logScales[node] + narrow.logScales[node] + logNorm;
    }
    ComplexMatrix carry = cap(sites, logScales);
    caps[sites] = ComplexMatrix.identity(1);
    Multipliers multipliers = new Multipliers(tensor -> tensor);
    for (int k = sites - 1; ; k--) {
      ComplexMatrix future =
          absorb(wide.tensors[k], multipliers.at(k), carry.scale(1 / norms[k + 1]));
      if (k == 0) {
        tensors[0] = future.copy().withRows(size);
        caps[0] = wide.caps[0];
        return new Mpo(axis, tensors, caps, logScales, true, discarded);
      }
      ComplexMatrix whole = axis.endsAt(k) ? future.beside(cap(k, logScales)) : future;
      ComplexMatrix weighted = factors[k].timesEachBlock(whole, halfwayRoom);
      Split split = axis.isFolded() ? keepingCap(whole, weighted) : leading(whole, weighted);
      ComplexMatrix rows = split.rows;
      carry = split.carry;
      ComplexMatrix onward = axis.endsAt(k) ? rows.columnRange(0, future.columns()) : rows;
      tensors[k] = onward.withRows(rows.rows() * size);
      caps[k] = rows.columnRange(future.columns(), whole.columns());
    }
  }

  /** A matrix as about carry·rows, where the rows are orthonormal. */
  private record Split(ComplexMatrix carry, ComplexMatrix rows) {}

  private Split leading(ComplexMatrix whole, ComplexMatrix weighted) {
    return onto(leadingRows(weighted, truncation.chi()), whole);
  }

  private ComplexMatrix leadingRows(ComplexMatrix weighted, int most) {
    Factor kept = factoriser.leadingRows(weighted, most, truncation.cutoff());
    discarded += kept.discarded();
    return axis.stored(kept.rows());
  }

  private Split onto(ComplexMatrix rows, ComplexMatrix whole) {
    return new Split(
        whole.timesEachBlock(rows.mirrored(1, tensorRoom).conjugate(), carryRoom), rows);
  }

  /**
   * Writes a real matrix whose last column is the cap c as c·r + rest, where R·rest is orthogonal
   * to R·c, and truncates only the rest. Whatever future gave a multiple of c still does.
   */
  private Split keepingCap(ComplexMatrix whole, ComplexMatrix weighted) {
    int last = whole.columns() - 1;
    ComplexMatrix cap = whole.columnRange(last, last + 1);
    ComplexMatrix image = weighted.columnRange(last, last + 1);
    ComplexMatrix share = image.transpose().times(weighted).scale(1 / square(image.norm()));
    double rest = square(weighted.subtract(image.timesEachBlock(share, tensorRoom)).norm());
    if (truncation.chi() == 1 || rest <= truncation.cutoff()) {
      discarded += rest;
      double norm = share.norm();
      return new Split(cap.scale(norm), share.scale(1 / norm));
    }
    Split others = onto(leadingRows(weighted, truncation.chi() - 1), whole);
    share.subtract(others.rows.times(share.transpose()).transpose().times(others.rows));
    double norm = share.norm();
    return new Split(
        cap.scale(norm).beside(others.carry), share.scale(1 / norm).above(others.rows));
  }

  private static double square(double x) {
    return x * x;
  }

  /** Returns the product's cap, scaled so that the influence up to there has the axis's weight. */
  private ComplexMatrix cap(int node, double[] logScales) {
    ComplexMatrix cap = wide.caps[node].kron(narrow.caps[node]);
    double norm =
        Math.max(factors[node].times(cap).norm() / axis.endWeight(node), cap.norm() / LARGEST_CAP);
    if (norm == 0) {
      return cap;
    }
    logScales[node] += Math.log(norm);
    return cap.scale(1 / norm);
  }

  /** Takes a matrix [(a′ b′), c] through both tensors of a site, to [(a b), (p c)], in scratch. */
  private ComplexMatrix absorb(
      ComplexMatrix tensor, ComplexMatrix multiplier, ComplexMatrix carry) {
    int size = axis.basis().size();
    ComplexMatrix halfway = tensor.timesEachBlock(carry.withRows(tensor.columns()), halfwayRoom);
    ComplexMatrix product =
        multiplier.timesEachBlock(
            halfway.withRows(tensor.rows() / size * multiplier.columns()), productRoom);
    return product.withRows(product.rows() / size);
  }

  /** The narrow chain's tensors as multipliers. Where it repeats a tensor, these are reused. */
  private final class Multipliers {
    private final UnaryOperator<ComplexMatrix> reading;

    /** For the forward and the reversed slices: the latest site, and its multiplier. */
    private final int[] sites = {-1, -1};

    private final ComplexMatrix[] latest = new ComplexMatrix[2];

    Multipliers(UnaryOperator<ComplexMatrix> reading) {
      this.reading = reading;
    }

    ComplexMatrix at(int site) {
      boolean reversed = axis.isReversed(site);
      int kind = reversed ? 1 : 0;
      ComplexMatrix tensor = narrow.tensors[site];
      if (sites[kind] < 0 || !tensor.equals(narrow.tensors[sites[kind]])) {
        sites[kind] = site;
        latest[kind] =
            axis.basis()
                .multiplier(reading.apply(tensor), narrowIsSecond != reversed, axis.weight(site));
      }
      return latest[kind];
    }
  }
}
