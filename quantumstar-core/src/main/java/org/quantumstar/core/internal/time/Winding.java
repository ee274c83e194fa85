package org.quantumstar.core.internal.time;

import static org.quantumstar.core.internal.time.Gauss.NODES;

/**
 * Follows a complex function along a panel and counts its turns round zero, so that its continuous
 * phase is atan2 plus 2π times the count. Where a chord between nodes passes zero more closely than
 * the curve can stray from it, the step is halved. Straight through zero, the phase gains π.
 */
public final class Winding {
  private static final double ROUNDING = 1e-13;
  private static final double SHORTEST_STEP = 1e-7;

  /** The values at the nodes, which the caller fills before {@link #begin}. */
  public final double[] re = new double[NODES];

  public final double[] im = new double[NODES];

  private double curvature;
  private int next;
  private int turns;
  private double place;
  private double placeRe;
  private double placeIm;
  private double watched;
  private double nearest;
  private double nearestAt;

  /** Returns whether a function that moves no further than a distance can make no turn. */
  public static boolean isClear(double re, double im, double distance) {
    return re > 0 ? re * re + im * im > distance * distance : Math.abs(im) > distance;
  }

  /** Starts a panel, at whose start the function has the given value. */
  public void begin(double startRe, double startIm) {
    next = 0;
    turns = 0;
    place = 0;
    placeRe = startRe;
    placeIm = startIm;
    nearestFrom(0);
    double most = 0;
    for (int j = 2; j < NODES - 2; j += 2) {
      most = Math.max(most, Math.abs(bend(re, j)) + Math.abs(bend(im, j)));
    }
    curvature = 4 * most;
  }

  private static double bend(double[] f, int j) {
    double left = Gauss.node(j) - Gauss.node(j - 2);
    double right = Gauss.node(j + 2) - Gauss.node(j);
    return 2
        * ((f[j + 2] - f[j]) * left - (f[j] - f[j - 2]) * right)
        / (left * right * (left + right));
  }

  /** Returns the turns from the panel's start to x, given the value there. Ask with rising x. */
  public int turnsTo(double x, double valueRe, double valueIm) {
    for (; next < NODES && Gauss.node(next) < x; next++) {
      turns += step(place, placeRe, placeIm, Gauss.node(next), re[next], im[next]);
      place = Gauss.node(next);
      placeRe = re[next];
      placeIm = im[next];
    }
    return turns + step(place, placeRe, placeIm, x, valueRe, valueIm);
  }

  /** Returns about the least modulus on the way so far. */
  public double nearest() {
    return Math.sqrt(nearest);
  }

  /** Returns where {@link #nearest} was met. */
  public double nearestAt() {
    return nearestAt;
  }

  /** Lets {@link #nearest} start anew at x. */
  public void nearestFrom(double x) {
    watched = x;
    nearest = Double.POSITIVE_INFINITY;
  }

  private int step(double xa, double ar, double ai, double xb, double br, double bi) {
    double dr = br - ar;
    double di = bi - ai;
    double along = -(ar * dr + ai * di);
    double chord = dr * dr + di * di;
    double share = along <= 0 ? 0 : along >= chord ? 1 : along / chord;
    double distance = (ar + share * dr) * (ar + share * dr) + (ai + share * di) * (ai + share * di);
    double stray = curvature * (xb - xa) * (xb - xa) / 8 + ROUNDING;
    if (distance <= stray * stray && xb - xa > SHORTEST_STEP && chord > ROUNDING * ROUNDING) {
      double x = (xa + xb) / 2;
      double[] weights = Gauss.valueAt(x);
      double mr = Gauss.apply(weights, re, 0, 1);
      double mi = Gauss.apply(weights, im, 0, 1);
      return step(xa, ar, ai, x, mr, mi) + step(x, mr, mi, xb, br, bi);
    }
    if (distance < nearest && xa + share * (xb - xa) >= watched) {
      nearest = distance;
      nearestAt = xa + share * (xb - xa);
    }
    if (distance <= ROUNDING * ROUNDING && ar * br + ai * bi < 0) {
      return (int) Math.rint((Math.atan2(ai, ar) + Math.PI - Math.atan2(bi, br)) / (2 * Math.PI));
    }
    // The sign bit tells the two sides of the cut apart, as it does for atan2.
    int side = Double.doubleToRawLongBits(ai) < 0 ? -1 : 1;
    if (side == (Double.doubleToRawLongBits(bi) < 0 ? -1 : 1)) {
      return 0;
    }
    return (ar < 0 && br < 0) || side * (ar * bi - ai * br) > 0 ? side : 0;
  }
}
