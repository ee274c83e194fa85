package example.cluster;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.linear.RealMatrix;
import org.quantumstar.core.method.UnsupportedModelException;
import org.quantumstar.trees.message.TreeSpin;

/** H of a subtree. Bit k of a basis state's number is 1 if spin k is down; spin 0 is the top. */
final class ClusterHamiltonian {
  /** For each axis, ⟨s'|S|s⟩ for s up and s down, where s' is the only state that S leads to. */
  private static final Complex[][] ELEMENTS = {
    {new Complex(0.5), new Complex(0.5)},
    {new Complex(0, 0.5), new Complex(0, -0.5)},
    {new Complex(0.5), new Complex(-0.5)}
  };

  /** Takes the element ⟨row|H|column⟩, or one of the terms that add up to it. */
  interface Sink {
    void add(int row, int column, Complex value);
  }

  private final List<TreeSpin> spins = new ArrayList<>();
  private final List<Integer> parents = new ArrayList<>();

  ClusterHamiltonian(Subtree subtree) {
    add(subtree, -1);
  }

  private void add(Subtree subtree, int parent) {
    if (subtree.top().polarization() < 1) {
      throw new UnsupportedModelException(
          "a cluster needs pure spins, and '" + subtree.top().name() + "' is mixed");
    }
    int number = spins.size();
    spins.add(subtree.top());
    parents.add(parent);
    subtree.children().forEach(child -> add(child, number));
  }

  int dimension() {
    return 1 << spins.size();
  }

  /** Returns the basis state that S^axis of a spin takes another to. */
  static int image(int spin, int axis, int state) {
    return axis == 2 ? state : state ^ (1 << spin);
  }

  /** Returns the factor that it brings. */
  static Complex element(int spin, int axis, int state) {
    return ELEMENTS[axis][(state >> spin) & 1];
  }

  /** Returns the product state ψ. */
  Complex[] initialState() {
    Complex[] state = new Complex[dimension()];
    Arrays.fill(state, Complex.ONE);
    for (int k = 0; k < spins.size(); k++) {
      List<Complex> own = spins.get(k).state();
      for (int s = 0; s < state.length; s++) {
        state[s] = state[s].multiply(own.get((s >> k) & 1));
      }
    }
    return state;
  }

  /** Lists the terms of H·dt/dx at a place in the window. */
  void list(int panel, double fraction, Sink sink) {
    for (int k = 0; k < spins.size(); k++) {
      double[] field = spins.get(k).field(panel, fraction).toArray();
      int parent = parents.get(k);
      RealMatrix coupling = spins.get(k).coupling(panel, fraction);
      for (int s = 0; s < dimension(); s++) {
        for (int b = 0; b < 3; b++) {
          int next = image(k, b, s);
          sink.add(next, s, element(k, b, s).multiply(field[b]));
          for (int a = 0; a < 3 && parent >= 0; a++) {
            Complex pair = element(parent, a, next).multiply(element(k, b, s));
            sink.add(image(parent, a, next), s, pair.multiply(coupling.getEntry(a, b)));
          }
        }
      }
    }
  }
}
