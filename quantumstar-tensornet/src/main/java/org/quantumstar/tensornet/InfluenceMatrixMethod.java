package org.quantumstar.tensornet;

import java.util.List;
import org.quantumstar.core.internal.circuit.CircuitSettings;
import org.quantumstar.core.method.Method;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.method.Result;
import org.quantumstar.core.method.Setting;
import org.quantumstar.core.model.Model;
import org.quantumstar.tensornet.internal.mpo.Contour;
import org.quantumstar.tensornet.internal.solve.RootSolver;

/**
 * The method {@code im}: the Trotter circuit of a star, with the leaves summed into a compressed
 * temporal MPO. This is appendix E of Chertkov's <i>Driven Quantum Stars</i>, called the paper
 * here. It needs neither small couplings nor many leaves. Thread-safe.
 *
 * <pre>{@code
 * Result refined = new InfluenceMatrixMethod().solve(List.of("im"), model, Options.defaults());
 *
 * Options fixed = Options.defaults().with(CHI, 4).with(SLICES, 100);
 * }</pre>
 *
 * <p>Whichever of {@link #CHI} and {@link #SLICES} is not given is refined until the estimated
 * error meets {@link #TARGET}; the result has a warning if it could not be. Each row has the
 * details {@code slices}, {@code chi}, {@code bonds}, {@code discarded_weight} and {@code
 * parameter_count}.
 */
public final class InfluenceMatrixMethod extends StarInfluence implements Method {
  /** The largest bond dimension. */
  public static final Setting<Integer> CHI = RootSolver.CHI;

  /** The weight that one truncation may discard at one bond, where the whole has weight 1. */
  public static final Setting<Double> CUTOFF = RootSolver.CUTOFF;

  /** The number of Trotter slices. */
  public static final Setting<Integer> SLICES = CircuitSettings.SLICES;

  /** {@code symmetric}, or {@code paper} for the paper's gate order and plain truncation. */
  public static final Setting<String> SPLITTING = CircuitSettings.SPLITTING;

  /** The error in log A that refinement aims for. */
  public static final Setting<Double> TARGET = CircuitSettings.TARGET;

  /** Creates the method. */
  public InfluenceMatrixMethod() {
    super(Contour.OPEN);
  }

  @Override
  public Result solve(List<String> names, Model model, Options options) {
    return RootSolver.result("im", model, leaves(model), options, true);
  }
}
