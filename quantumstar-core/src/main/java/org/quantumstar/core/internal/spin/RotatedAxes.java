package org.quantumstar.core.internal.spin;

import static org.quantumstar.core.internal.time.Gauss.NODES;

import org.quantumstar.core.internal.simd.ComplexArray;
import org.quantumstar.core.internal.simd.Lanes;

/**
 * Where a real field has carried the three axes of a spin, with a lane for each spin. If φ is what
 * became of the state along the third axis, they are 2 Re v, 2 Im v and 2s, for v = ⟨φ⊥|S|φ⟩ and s
 * = ⟨φ|S|φ⟩.
 */
public final class RotatedAxes {
  /** By the spin's axis and then the laboratory's. */
  public final double[][][] tables;

  private final Lanes lanes;

  public RotatedAxes(Lanes lanes, int capacity) {
    this.lanes = lanes;
    tables = new double[3][3][NODES * capacity];
  }

  /** Computes h Re v, h Im v and h s from φ = (p + iq, r + iw) at the nodes. */
  public void set(ComplexArray[] spinor, double h, int width) {
    int length = NODES * width;
    double[] p = spinor[0].re;
    double[] q = spinor[0].im;
    double[] r = spinor[1].re;
    double[] w = spinor[1].im;
    double[][] vRe = tables[0];
    double[][] vIm = tables[1];
    double[][] s = tables[2];
    // The last two tables of s serve as scratch until their turn.
    lanes.products(h / 2, p, p, h / 2, r, r, s[1], length);
    lanes.products(h / 2, q, q, h / 2, w, w, s[2], length);
    lanes.add(1, s[1], -1, s[2], vIm[1], length);
    lanes.products(h / 2, p, p, -h / 2, r, r, s[1], length);
    lanes.products(h / 2, q, q, -h / 2, w, w, s[2], length);
    lanes.add(1, s[1], -1, s[2], vRe[0], length);
    lanes.add(1, s[1], 1, s[2], s[2], length);
    lanes.products(h, p, r, h, q, w, s[0], length);
    lanes.products(h, p, w, -h, q, r, s[1], length);
    lanes.products(h, p, q, -h, r, w, vIm[0], length);
    lanes.products(-h, p, q, -h, r, w, vRe[1], length);
    lanes.products(-h, p, r, h, q, w, vRe[2], length);
    lanes.products(-h, p, w, -h, q, r, vIm[2], length);
  }
}
