package example.cluster;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.linear.FieldMatrix;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.ode.ContinuousOutputModel;
import org.apache.commons.math3.ode.FirstOrderDifferentialEquations;
import org.apache.commons.math3.ode.FirstOrderIntegrator;
import org.apache.commons.math3.ode.nonstiff.DormandPrince853Integrator;
import org.apache.commons.math3.ode.sampling.StepHandler;
import org.apache.commons.math3.ode.sampling.StepInterpolator;
import org.quantumstar.trees.message.Window;

/** P(t) of a cluster, from i dP/dx = H P on each panel in turn. */
final class Propagator {
  /** The integrator's own tolerance: well below a window's, so that P is smooth at the nodes. */
  static final double ERROR = 1e-12;

  private final int size;
  private final List<FieldMatrix<Complex>> atNodes = new ArrayList<>();
  private final FieldMatrix<Complex> atEnd;

  /**
   * Solves the whole window.
   *
   * @param onStep hears P after each of the integrator's steps, which are far shorter than a turn
   */
  Propagator(Window window, ClusterHamiltonian hamiltonian, Consumer<FieldMatrix<Complex>> onStep) {
    size = hamiltonian.dimension();
    double[] parts = new double[2 * size * size];
    for (int s = 0; s < size; s++) {
      parts[2 * (s * size + s)] = 1;
    }
    for (int panel = 0; panel < window.panels(); panel++) {
      FirstOrderIntegrator integrator = new DormandPrince853Integrator(0, 1, ERROR, ERROR);
      ContinuousOutputModel solution = new ContinuousOutputModel();
      integrator.addStepHandler(solution);
      integrator.addStepHandler(
          new StepHandler() {
            @Override
            public void init(double start, double[] state, double end) {}

            @Override
            public void handleStep(StepInterpolator step, boolean isLast) {
              step.setInterpolatedTime(step.getCurrentTime());
              onStep.accept(matrix(step.getInterpolatedState()));
            }
          });
      integrator.integrate(new Schroedinger(hamiltonian, panel), 0, parts, 1, parts);
      for (double node : window.nodes()) {
        solution.setInterpolatedTime(node);
        atNodes.add(matrix(solution.getInterpolatedState()));
      }
    }
    atEnd = matrix(parts);
  }

  /** Returns P at all nodes, panel by panel. */
  List<FieldMatrix<Complex>> atNodes() {
    return atNodes;
  }

  FieldMatrix<Complex> atEnd() {
    return atEnd;
  }

  private FieldMatrix<Complex> matrix(double[] parts) {
    Complex[][] rows = new Complex[size][size];
    for (int k = 0; k < size * size; k++) {
      rows[k / size][k % size] = new Complex(parts[2 * k], parts[2 * k + 1]);
    }
    return MatrixUtils.createFieldMatrix(rows);
  }

  /** The equation for P's real and imaginary parts, row by row. */
  private record Schroedinger(ClusterHamiltonian hamiltonian, int panel)
      implements FirstOrderDifferentialEquations {
    @Override
    public int getDimension() {
      return 2 * hamiltonian.dimension() * hamiltonian.dimension();
    }

    @Override
    public void computeDerivatives(double fraction, double[] parts, double[] rates) {
      int width = 2 * hamiltonian.dimension();
      Arrays.fill(rates, 0);
      hamiltonian.list(
          panel,
          fraction,
          (row, column, h) -> {
            for (int j = 0; j < width; j += 2) {
              double re = parts[column * width + j];
              double im = parts[column * width + j + 1];
              rates[row * width + j] += h.getReal() * im + h.getImaginary() * re;
              rates[row * width + j + 1] += h.getImaginary() * im - h.getReal() * re;
            }
          });
    }
  }
}
