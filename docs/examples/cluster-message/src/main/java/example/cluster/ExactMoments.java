package example.cluster;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.linear.ArrayFieldVector;
import org.apache.commons.math3.linear.FieldMatrix;
import org.apache.commons.math3.linear.FieldVector;
import org.quantumstar.trees.message.GaussianMessage;
import org.quantumstar.trees.message.LogAmplitude;
import org.quantumstar.trees.message.NodeFunction;
import org.quantumstar.trees.message.TreeSpin;
import org.quantumstar.trees.message.Window;

/**
 * The weak moments of a cluster's top spin. With τ = ⟨ψ|P(T)|ψ⟩, ⟨β| = ⟨ψ|P(T)/τ and S(t) = P† S P,
 *
 * <pre>
 * ℓ = log τ,   μ(t) = ⟨β|S(t)|ψ⟩,   κ(t, t') = Σ_r ⟨β|S(t) − μ(t)|r⟩ ⟨r|S(t') − μ(t')|ψ⟩.</pre>
 */
final class ExactMoments {
  private final Window window;
  private final TreeSpin top;
  private final Propagator propagator;
  private final FieldVector<Complex> ket;

  /** ⟨ψ|P(t)|ψ⟩ after each step of the propagator. */
  private final List<Complex> returns = new ArrayList<>();

  ExactMoments(Window window, Subtree subtree) {
    this.window = window;
    top = subtree.top();
    ClusterHamiltonian hamiltonian = new ClusterHamiltonian(subtree);
    ket = new ArrayFieldVector<>(hamiltonian.initialState());
    propagator =
        new Propagator(
            window, hamiltonian, p -> returns.add(conjugate(ket).dotProduct(p.operate(ket))));
  }

  GaussianMessage message() {
    FieldVector<Complex> bra = propagator.atEnd().preMultiply(conjugate(ket));
    bra = bra.mapDivide(bra.dotProduct(ket));
    List<Complex> mean = new ArrayList<>();
    List<FieldVector<Complex>> late = new ArrayList<>();
    List<FieldVector<Complex>> early = new ArrayList<>();
    for (FieldMatrix<Complex> p : propagator.atNodes()) {
      for (int axis = 0; axis < 3; axis++) {
        FieldVector<Complex> column = heisenberg(p, axis, ket);
        FieldVector<Complex> row = conjugate(heisenberg(p, axis, conjugate(bra)));
        Complex mu = bra.dotProduct(column);
        mean.add(mu);
        late.add(row.subtract(bra.mapMultiply(mu)));
        early.add(column.subtract(ket.mapMultiply(mu)));
      }
    }
    List<GaussianMessage.Mode> kernel =
        IntStream.range(0, ket.getDimension())
            .mapToObj(
                r ->
                    new GaussianMessage.Mode(
                        function(k -> late.get(k).getEntry(r)),
                        function(k -> early.get(k).getEntry(r))))
            .toList();
    return GaussianMessage.of(window, top, scalar(), function(mean::get), kernel);
  }

  /** Returns ℓ, with the phase followed from step to step. The nodes may be whole turns apart. */
  private LogAmplitude scalar() {
    double phase = 0;
    double modulus = 1;
    double least = 1;
    double dip = 1;
    for (Complex amplitude : returns) {
      phase += Math.IEEEremainder(amplitude.getArgument() - phase, 2 * Math.PI);
      modulus = amplitude.abs();
      least = Math.min(least, modulus);
      dip = modulus > least ? least : dip;
    }
    double error = 10 * Propagator.ERROR * window.panels() / modulus;
    return LogAmplitude.of(new Complex(Math.log(modulus), phase), error)
        .withLeastFactors(modulus, dip);
  }

  /** Returns P† S P v, for one component of the top spin. */
  private static FieldVector<Complex> heisenberg(
      FieldMatrix<Complex> p, int axis, FieldVector<Complex> v) {
    FieldVector<Complex> now = p.operate(v);
    Complex[] flipped = new Complex[now.getDimension()];
    for (int s = 0; s < flipped.length; s++) {
      flipped[ClusterHamiltonian.image(0, axis, s)] =
          ClusterHamiltonian.element(0, axis, s).multiply(now.getEntry(s));
    }
    return conjugate(p.preMultiply(conjugate(new ArrayFieldVector<>(flipped))));
  }

  private static FieldVector<Complex> conjugate(FieldVector<Complex> v) {
    return new ArrayFieldVector<>(
        Arrays.stream(v.toArray()).map(Complex::conjugate).toArray(Complex[]::new));
  }

  private NodeFunction function(IntFunction<Complex> values) {
    int nodes = window.nodes().length;
    return (panel, node, axis) -> values.apply(3 * (panel * nodes + node) + axis);
  }
}
