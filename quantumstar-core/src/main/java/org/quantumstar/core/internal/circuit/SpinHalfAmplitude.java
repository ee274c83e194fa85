package org.quantumstar.core.internal.circuit;

/**
 * The uncoupled amplitude of a spin ½. A constant field takes τ along an ellipse about zero. It
 * turns one way, by π in each whole turn of the spin, so the phase is exact however wide a slice
 * is.
 */
final class SpinHalfAmplitude extends UncoupledAmplitude {
  private final Gates gates;

  /** The Bloch vector n of the initial state. */
  private final double[] bloch;

  /** The propagator so far, as w − i v·σ, so that τ = w − i v·n. */
  private double w = 1;

  private final double[] v = new double[3];

  SpinHalfAmplitude(Gates gates, int layers) {
    super(layers);
    this.gates = gates;
    bloch = gates.bloch();
  }

  @Override
  void kick(Slice slice, int layer) {
    for (double[] kick : gates.kickAngles(slice)) {
      rotate(kick, layer);
    }
  }

  @Override
  void evolve(double time, double duration, int layer) {
    rotate(gates.angles(time, duration), layer);
  }

  @Override
  double real() {
    return w;
  }

  @Override
  double imaginary() {
    return -(v[0] * bloch[0] + v[1] * bloch[1] + v[2] * bloch[2]);
  }

  private void rotate(double[] angles, int layer) {
    double half = Gates.size(angles) / 2;
    double fromRe = w;
    double fromIm = imaginary();
    if (half == 0) {
      nearest[layer] = Math.min(nearest[layer], Math.sqrt(fromRe * fromRe + fromIm * fromIm));
      return;
    }
    // τ(s) = from·cos s + slope·sin s, where slope is τ after a half turn about the axis.
    double x = angles[0] / (2 * half);
    double y = angles[1] / (2 * half);
    double z = angles[2] / (2 * half);
    double slopeRe = -(x * v[0] + y * v[1] + z * v[2]);
    double[] u = {
      x * w + y * v[2] - z * v[1], y * w + z * v[0] - x * v[2], z * w + x * v[1] - y * v[0]
    };
    double slopeIm = -(u[0] * bloch[0] + u[1] * bloch[1] + u[2] * bloch[2]);
    double cos = Math.cos(half);
    double sin = Math.sin(half);
    w = cos * w + sin * slopeRe;
    for (int axis = 0; axis < 3; axis++) {
      v[axis] = cos * v[axis] + sin * u[axis];
    }
    double area = fromRe * slopeIm - fromIm * slopeRe;
    double along = fromRe * slopeRe + fromIm * slopeIm;
    double start = fromRe * fromRe + fromIm * fromIm;
    double halves = Math.rint(half / Math.PI);
    double sign = halves % 2 == 0 ? 1 : -1;
    advance[layer] +=
        Math.atan2(sign * area * sin, sign * (start * cos + along * sin))
            + Math.copySign(halves * Math.PI, area);
    double end = w * w + imaginary() * imaginary();
    double speed = slopeRe * slopeRe + slopeIm * slopeIm;
    double alongAtEnd = along * (cos * cos - sin * sin) + (speed - start) * sin * cos;
    boolean passesMinimum = half > Math.PI / 2 || (along < 0 && alongAtEnd > 0);
    double least = Math.sqrt(Math.min(start, end));
    if (passesMinimum && least > 0) {
      least = Math.min(least, Math.abs(area) / Math.sqrt(start + speed));
    }
    nearest[layer] = Math.min(nearest[layer], least);
  }
}
