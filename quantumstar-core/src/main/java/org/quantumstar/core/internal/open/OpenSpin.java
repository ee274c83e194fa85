package org.quantumstar.core.internal.open;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.quantumstar.core.internal.diagrams.Kernel;
import org.quantumstar.core.internal.diagrams.Kernel.Mode;
import org.quantumstar.core.internal.simd.ComplexArray;
import org.quantumstar.core.internal.simd.Lanes;
import org.quantumstar.core.internal.spin.PauliForm;
import org.quantumstar.core.internal.spin.WeakFrame;
import org.quantumstar.core.internal.time.NodeVector;

/**
 * A spin in its weak frame, into which operators can be inserted. The weak average of a product M
 * of its operators X(t) is Tr W M. For a pure state, that is the entry M₀₀.
 */
public final class OpenSpin {
  /** X(t). Nobody writes to it. */
  final NodeOperator x;

  /** What X is made of: u, v and μ for a pure spin, and else the factors of the Pauli matrices. */
  final List<ComplexArray> functions;

  /** The weak means of those matrices, or none for a pure spin. */
  final List<Complex> weakMeans;

  /** W at every place, or null for a pure state. */
  private final @Nullable NodeOperator closing;

  public OpenSpin(Lanes lanes, WeakFrame frame, boolean pure) {
    if (pure) {
      List<ComplexArray> weak = frame.weakValues();
      ComplexArray mu = weak.get(0);
      x = new NodeOperator(lanes, mu, weak.get(1), weak.get(2), NodeVector.times(-1, mu));
      functions = List.of(weak.get(1), weak.get(2), mu);
      weakMeans = List.of();
      closing = null;
    } else {
      PauliForm pauli = frame.pauli();
      functions = List.of(pauli.axes());
      weakMeans = List.of(pauli.w());
      x = NodeOperator.pauli(lanes, pauli.axes());
      Complex[] w = pauli.w();
      Complex turned = w[1].multiply(Complex.I);
      Complex[] twice = {
        w[2].add(1), w[0].subtract(turned), w[0].add(turned), Complex.ONE.subtract(w[2])
      };
      closing = x.blank().add(0.5, x.blank().fill(twice));
    }
  }

  /** Returns the weak mean μ. */
  public ComplexArray mean() {
    return average(x);
  }

  /** Returns the ordered kernel κ. */
  public Kernel kernel() {
    return kernel(x, fluctuation());
  }

  /** Returns X − μ. */
  NodeOperator fluctuation() {
    return x.blank().add(1, x).subtract(mean());
  }

  /** Returns ⟨m⟩. */
  ComplexArray average(NodeOperator m) {
    if (closing == null) {
      return NodeVector.copy(m.entry(0, 0));
    }
    NodeOperator closed = m.blank().product(closing, m);
    return NodeVector.sum(closed.entry(0, 0), closed.entry(1, 1));
  }

  /** Returns the average of one matrix, given row by row. */
  Complex average(Complex[] matrix) {
    return closing == null ? matrix[0] : average(x.blank().fill(matrix)).get(0);
  }

  /** Returns ⟨late(t) early(t')⟩, in copies of the entries. */
  Kernel kernel(NodeOperator late, NodeOperator early) {
    NodeOperator closed = closing == null ? late : late.blank().product(closing, late);
    List<Mode> modes = new ArrayList<>();
    for (int ket = 0; ket < (closing == null ? 1 : 2); ket++) {
      for (int between = 0; between < 2; between++) {
        modes.add(
            new Mode(
                NodeVector.copy(closed.entry(ket, between)),
                NodeVector.copy(early.entry(between, ket))));
      }
    }
    return new Kernel(modes);
  }
}
