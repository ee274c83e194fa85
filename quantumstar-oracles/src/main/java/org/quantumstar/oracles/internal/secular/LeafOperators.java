package org.quantumstar.oracles.internal.secular;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.quantumstar.core.internal.linalg.ComplexMatrix;
import org.quantumstar.core.internal.linalg.SpinMatrices;
import org.quantumstar.core.model.Site;
import org.quantumstar.core.model.SiteValues;

/**
 * The operators that multiply b, k and Q in the Hamiltonian (b + s·k/2)·S + SᵀQS of a leaf, where s
 * = ±1 is the root's level. Each is divided by what brings its norm to at most ½, and its
 * coefficient is multiplied by the same. So the bounds of {@link FieldPanel} hold as they do for a
 * spin ½. Immutable.
 */
final class LeafOperators {
  /** The coefficients: three of b, three of k, and the upper triangle of Q. */
  static final int PARTS = 12;

  private static final int[] TRIANGLE = {0, 1, 2, 4, 5, 8};
  private static final Map<Integer, LeafOperators> BY_DIMENSION = new ConcurrentHashMap<>();

  private final int dimension;
  private final double[] scales = new double[PARTS];
  private final ComplexMatrix[] operators = new ComplexMatrix[PARTS];

  private LeafOperators(int dimension) {
    this.dimension = dimension;
    double spin = (dimension - 1) / 2.0;
    List<ComplexMatrix> s = SpinMatrices.of(dimension);
    for (int part = 0; part < FieldPanel.FIELD_PARTS; part++) {
      scales[part] = 2 * spin;
      operators[part] = s.get(part % 3).copy().scale(1 / scales[part]);
    }
    for (int part = FieldPanel.FIELD_PARTS; part < PARTS; part++) {
      int entry = TRIANGLE[part - FieldPanel.FIELD_PARTS];
      ComplexMatrix product = s.get(entry / 3).times(s.get(entry % 3));
      scales[part] = (entry / 3 == entry % 3 ? 2 : 4) * spin * spin;
      operators[part] = product.add(1, product.adjoint()).scale(1 / (4 * spin * spin));
    }
  }

  static LeafOperators of(Site leaf) {
    return BY_DIMENSION.computeIfAbsent(leaf.dimension(), LeafOperators::new);
  }

  /** Returns what reads the leaf's coefficients. */
  FieldPanel.Source source(ConservedAxis conserved, Site leaf, SiteValues values) {
    FieldPanel.Source fields = conserved.source(leaf, values);
    double[] quadratic = new double[9];
    return (segment, offset, out) -> {
      fields.read(segment, offset, out);
      segment.quadratic(values, offset, quadratic);
      for (int entry = 0; entry < TRIANGLE.length; entry++) {
        out[FieldPanel.FIELD_PARTS + entry] = quadratic[TRIANGLE[entry]];
      }
      for (int part = 0; part < PARTS; part++) {
        out[part] *= scales[part];
      }
    };
  }

  /** Returns the coefficient of one power of a panel's variable in the Hamiltonian. */
  ComplexMatrix hamiltonian(FieldPanel panel, int level, int power) {
    ComplexMatrix sum = new ComplexMatrix(dimension, dimension);
    for (int part = 0; part < PARTS; part++) {
      double coefficient = panel.coefficient(part, power) * (part / 3 == 1 ? level / 2.0 : 1);
      if (coefficient != 0) {
        sum.add(coefficient, operators[part]);
      }
    }
    return sum;
  }
}
