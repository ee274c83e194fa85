package org.quantumstar.core.dense;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.linear.RealMatrix;
import org.quantumstar.core.dense.DenseSystem.Drive;
import org.quantumstar.core.dense.ProductBasis.Embedding;
import org.quantumstar.core.internal.linalg.ComplexMatrix;
import org.quantumstar.core.internal.linalg.SpinMatrices;

/**
 * The Hamiltonian of a {@link DenseSystem} as one matrix: the spins' own, and those of the bonds.
 */
final class DenseHamiltonian {
  /** The term S_firstᵀ K S_second, with the tensor K. */
  record Coupling(DenseSpin first, DenseSpin second, Drive<RealMatrix> tensor) {}

  /** A part of the Hamiltonian, as a matrix on its one or two spins. */
  private record Part(Drive<ComplexMatrix> matrix, Embedding embedding) {}

  private final int states;
  private final List<Part> parts = new ArrayList<>();

  DenseHamiltonian(ProductBasis basis, List<Coupling> couplings) {
    states = basis.states();
    for (DenseSpin spin : basis.spins()) {
      parts.add(new Part(spin::hamiltonian, basis.embedding(List.of(spin))));
    }
    for (Coupling bond : couplings) {
      parts.add(new Part(onPair(bond), basis.embedding(List.of(bond.first(), bond.second()))));
    }
  }

  /** Returns H per unit of the fraction of a panel. */
  ComplexMatrix at(int panel, double fraction) {
    ComplexMatrix sum = new ComplexMatrix(states, states);
    for (Part part : parts) {
      part.embedding().add(part.matrix().at(panel, fraction), sum);
    }
    return sum;
  }

  /** Returns Σ K_ab S_a ⊗ S_b. */
  private static Drive<ComplexMatrix> onPair(Coupling bond) {
    List<ComplexMatrix> first = SpinMatrices.of(bond.first().levels());
    List<ComplexMatrix> second = SpinMatrices.of(bond.second().levels());
    List<ComplexMatrix> products =
        first.stream().flatMap(a -> second.stream().map(a::kron)).toList();
    int size = products.get(0).rows();
    return (panel, fraction) -> {
      RealMatrix tensor = bond.tensor().at(panel, fraction);
      if (tensor.getRowDimension() != 3 || tensor.getColumnDimension() != 3) {
        throw fault(bond, panel, fraction, "is not a 3 by 3 matrix");
      }
      ComplexMatrix sum = new ComplexMatrix(size, size);
      for (int k = 0; k < 9; k++) {
        double entry = tensor.getEntry(k / 3, k % 3);
        if (!Double.isFinite(entry)) {
          throw fault(bond, panel, fraction, "is not finite");
        }
        sum.add(entry, products.get(k));
      }
      return sum;
    };
  }

  private static IllegalArgumentException fault(
      Coupling bond, int panel, double fraction, String what) {
    return new IllegalArgumentException(
        "at %s of panel %s, the coupling of spins %s and %s %s"
            .formatted(fraction, panel, bond.first().number(), bond.second().number(), what));
  }
}
