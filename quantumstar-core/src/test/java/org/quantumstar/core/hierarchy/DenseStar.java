package org.quantumstar.core.hierarchy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;

/**
 * L0 and G1 the plain way, as the paper does them: propagators on a uniform grid, dense two-time
 * kernels, and the trapezoid rule. The error is a series in even powers of the step.
 */
final class DenseStar {
  private static final Complex I = Complex.I;
  private static final Matrix[] SPIN = {
    new Matrix(Complex.ZERO, new Complex(0.5), new Complex(0.5), Complex.ZERO),
    new Matrix(Complex.ZERO, new Complex(0, -0.5), new Complex(0, 0.5), Complex.ZERO),
    new Matrix(new Complex(0.5), Complex.ZERO, Complex.ZERO, new Complex(-0.5))
  };
  private static final Matrix ONE =
      new Matrix(Complex.ONE, Complex.ZERO, Complex.ZERO, Complex.ONE);

  private record Matrix(Complex a, Complex b, Complex c, Complex d) {
    Matrix times(Matrix m) {
      return new Matrix(
          a.multiply(m.a).add(b.multiply(m.c)),
          a.multiply(m.b).add(b.multiply(m.d)),
          c.multiply(m.a).add(d.multiply(m.c)),
          c.multiply(m.b).add(d.multiply(m.d)));
    }

    Matrix plus(Complex f, Matrix m) {
      return new Matrix(
          a.add(f.multiply(m.a)),
          b.add(f.multiply(m.b)),
          c.add(f.multiply(m.c)),
          d.add(f.multiply(m.d)));
    }

    Matrix inverse() {
      Complex det = a.multiply(d).subtract(b.multiply(c));
      return new Matrix(
          d.divide(det), b.negate().divide(det), c.negate().divide(det), a.divide(det));
    }

    Complex trace() {
      return a.add(d);
    }
  }

  /** One spin's weak averages of k·S, for vectors k. */
  private final class Weak {
    final Complex tau;
    private final Matrix[] propagators = new Matrix[steps + 1];
    private final Matrix boundary;

    Weak(RealVector state, IntFunction<Complex[]> field) {
      propagators[0] = ONE;
      for (int i = 0; i < steps; i++) {
        // The Cayley form of the step in the mean of the two fields: symmetric, and of order 2.
        Matrix sum = dot(field.apply(i)).plus(Complex.ONE, dot(field.apply(i + 1)));
        Complex factor = I.multiply(step / 4);
        Matrix one = ONE.plus(factor, sum).inverse().times(ONE.plus(factor.negate(), sum));
        propagators[i + 1] = one.times(propagators[i]);
      }
      Matrix projector = dot(complex(state)).plus(new Complex(0.5), ONE);
      boundary = projector.times(propagators[steps]);
      tau = boundary.trace();
    }

    Matrix at(int i, Complex[] k) {
      return propagators[i].inverse().times(dot(k)).times(propagators[i]);
    }

    Complex mean(Matrix operator) {
      return boundary.times(operator).trace().divide(tau);
    }
  }

  final Complex l0;
  final Complex g1;
  private final int steps;
  private final double step;

  DenseStar(RandomStar star, int steps) {
    this.steps = steps;
    step = star.end() / steps;
    List<RandomStar.Part> parts = star.spins();
    Complex[][] effective = new Complex[steps + 1][];
    for (int i = 0; i <= steps; i++) {
      effective[i] = complex(parts.get(0).fieldAt(i * step));
    }
    Complex log = Complex.ZERO;
    List<Weak> leaves = new ArrayList<>();
    List<Matrix[][]> forces = new ArrayList<>();
    for (RandomStar.Part part : parts.subList(1, parts.size())) {
      Weak leaf = new Weak(part.state(), i -> complex(part.fieldAt(i * step)));
      log = log.add(leaf.tau.log().multiply(part.count()));
      Matrix[][] force = new Matrix[steps + 1][3];
      for (int i = 0; i <= steps; i++) {
        RealMatrix coupling = part.couplingAt(i * step);
        for (int axis = 0; axis < 3; axis++) {
          Matrix operator = leaf.at(i, complex(coupling.getRowVector(axis)));
          Complex mean = leaf.mean(operator);
          effective[i][axis] = effective[i][axis].add(mean.multiply(part.count()));
          force[i][axis] = operator.plus(mean.negate(), ONE);
        }
      }
      leaves.add(leaf);
      forces.add(force);
    }
    Weak hub = new Weak(parts.get(0).state(), i -> effective[i]);
    l0 = log.add(hub.tau.log());

    Matrix[][] spin = new Matrix[steps + 1][3];
    for (int i = 0; i <= steps; i++) {
      for (int axis = 0; axis < 3; axis++) {
        spin[i][axis] = hub.propagators[i].inverse().times(SPIN[axis]).times(hub.propagators[i]);
      }
    }
    Complex sum = Complex.ZERO;
    for (int i = 1; i <= steps; i++) {
      for (int j = 0; j <= i; j++) {
        double weight = step * step * (i == steps ? 0.5 : 1) * (j == 0 || j == i ? 0.5 : 1);
        for (int pair = 0; pair < 9; pair++) {
          Complex ordered = hub.mean(spin[i][pair / 3].times(spin[j][pair % 3]));
          for (int c = 0; c < leaves.size(); c++) {
            Matrix[][] force = forces.get(c);
            Complex kernel = leaves.get(c).mean(force[i][pair / 3].times(force[j][pair % 3]));
            sum =
                sum.subtract(ordered.multiply(kernel).multiply(weight * parts.get(c + 1).count()));
          }
        }
      }
    }
    g1 = sum;
  }

  private static Complex[] complex(RealVector vector) {
    return Arrays.stream(vector.toArray()).mapToObj(Complex::new).toArray(Complex[]::new);
  }

  private static Matrix dot(Complex[] k) {
    return ONE.plus(new Complex(-1), ONE)
        .plus(k[0], SPIN[0])
        .plus(k[1], SPIN[1])
        .plus(k[2], SPIN[2]);
  }
}
