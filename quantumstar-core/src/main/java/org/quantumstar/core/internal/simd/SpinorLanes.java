package org.quantumstar.core.internal.simd;

/**
 * The loops that turn a spinor φ = (p + iq, r + iw) in a real field b, with a lane for each spin.
 * The nodes come in pairs that mirror each other about the middle of a panel, and φ is even ± odd
 * at the later and the earlier node of a pair. Such a table has a row for each pair, from the
 * middle outward, which holds the lanes of p, q, r and w in turn. This class has the plain loops,
 * and its one subclass those on the Vector API. Neither has any state.
 */
public class SpinorLanes {
  private static final SpinorLanes SCALAR = new SpinorLanes();

  SpinorLanes() {}

  /** Returns the loops that have the step of some lanes. */
  public static SpinorLanes of(Lanes lanes) {
    return lanes.step() == 1
        ? SCALAR
        : VectorApi.choose(SpinorLanes.class, "SpinorVectorLanes", SCALAR);
  }

  /**
   * Writes the sum and the difference of −i b·σ φ at the later and the earlier node of each pair.
   *
   * @param field the three components of b, with a row for each node
   */
  public void slopes(
      double[][] field,
      double[] even,
      double[] odd,
      double[] sums,
      double[] differences,
      int pairs,
      int width) {
    double[] spinor = new double[4];
    double[] late = new double[4];
    double[] early = new double[4];
    for (int pair = 0; pair < pairs; pair++) {
      for (int lane = 0; lane < width; lane++) {
        int k = 4 * pair * width + lane;
        read(even, 1, odd, k, width, spinor);
        turn(field, (pairs + pair) * width + lane, spinor, late);
        read(even, -1, odd, k, width, spinor);
        turn(field, (pairs - 1 - pair) * width + lane, spinor, early);
        for (int c = 0; c < 4; c++) {
          sums[k + c * width] = late[c] + early[c];
          differences[k + c * width] = late[c] - early[c];
        }
      }
    }
  }

  /**
   * Writes ψ = Uχ and −i·rate·b·σ ψ at every node, where U is in SU(2) and has φ as its first
   * column.
   *
   * @param middle χ, as one row
   */
  public void atNodes(
      double rate,
      double[][] field,
      double[] even,
      double[] odd,
      double[] middle,
      ComplexArray[] value,
      ComplexArray[] slope,
      int pairs,
      int width) {
    double[] u = new double[4];
    double[] spinor = new double[4];
    double[] turned = new double[4];
    for (int node = 0; node < 2 * pairs; node++) {
      int first = 4 * width * (node < pairs ? pairs - 1 - node : node - pairs);
      for (int lane = 0; lane < width; lane++) {
        int i = node * width + lane;
        read(even, node < pairs ? -1 : 1, odd, first + lane, width, u);
        double a = middle[lane];
        double b = middle[width + lane];
        double c = middle[2 * width + lane];
        double d = middle[3 * width + lane];
        spinor[0] = u[0] * a - u[1] * b - u[2] * c - u[3] * d;
        spinor[1] = u[0] * b + u[1] * a + u[3] * c - u[2] * d;
        spinor[2] = u[2] * a + u[0] * c + u[1] * d - u[3] * b;
        spinor[3] = u[2] * b + u[3] * a + u[0] * d - u[1] * c;
        turn(field, i, spinor, turned);
        for (int k = 0; k < 2; k++) {
          value[k].re[i] = spinor[2 * k];
          value[k].im[i] = spinor[2 * k + 1];
          slope[k].re[i] = rate * turned[2 * k];
          slope[k].im[i] = rate * turned[2 * k + 1];
        }
      }
    }
  }

  private static void read(
      double[] even, double sign, double[] odd, int from, int width, double[] out) {
    for (int c = 0; c < 4; c++) {
      out[c] = even[from + c * width] + sign * odd[from + c * width];
    }
  }

  private static void turn(double[][] field, int i, double[] spinor, double[] out) {
    double x = field[0][i];
    double y = field[1][i];
    double z = field[2][i];
    out[0] = z * spinor[1] + x * spinor[3] - y * spinor[2];
    out[1] = -(z * spinor[0] + x * spinor[2] + y * spinor[3]);
    out[2] = x * spinor[1] + y * spinor[0] - z * spinor[3];
    out[3] = y * spinor[1] + z * spinor[2] - x * spinor[0];
  }
}
