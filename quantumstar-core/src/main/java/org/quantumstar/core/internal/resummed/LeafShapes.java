package org.quantumstar.core.internal.resummed;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.quantumstar.core.internal.bath.ChildField;
import org.quantumstar.core.internal.recipe.HashRandom;
import org.quantumstar.core.internal.simd.Lanes;

/** Reduces leaves to the fewest that have the same third and fourth cumulants. */
final class LeafShapes {
  /**
   * Fields are taken as proportional if they differ by this share, far below what an estimate
   * needs.
   */
  private static final double SAME = 1e-4;

  private LeafShapes() {}

  /**
   * Merges the leaves whose fields differ only by a positive factor. The result starts with the
   * strongest, and does not depend on how the leaves are listed.
   */
  static List<ChildField> merged(List<ChildField> leaves) {
    List<List<ChildField>> shapes = new ArrayList<>();
    for (ChildField leaf : leaves) {
      shapes.stream()
          .filter(shape -> alike(shape.get(0), leaf))
          .findFirst()
          .ifPresentOrElse(
              shape -> shape.add(leaf), () -> shapes.add(new ArrayList<>(List.of(leaf))));
    }
    // Strengths are rounded, so that the order of equal ones is not left to the last digits.
    return shapes.stream()
        .map(LeafShapes::merge)
        .sorted(
            Comparator.comparingDouble(
                    (ChildField leaf) -> (float) (-leaf.weight() * Math.pow(length(leaf), 4)))
                .thenComparingDouble(ChildField::polarization)
                .thenComparingDouble(LeafShapes::checksum))
        .toList();
  }

  private static boolean alike(ChildField one, ChildField other) {
    if (Math.abs(one.polarization() - other.polarization()) > SAME) {
      return false;
    }
    return product(one, other) >= (1 - SAME * SAME / 2) * length(one) * length(other);
  }

  /** Returns one leaf with the same Σ w λ³ and Σ w λ⁴, where λ is the factor on the fields. */
  private static ChildField merge(List<ChildField> shape) {
    ChildField first = shape.get(0);
    double cubes = 0;
    double fourths = 0;
    for (ChildField leaf : shape) {
      double factor = length(leaf) / length(first);
      cubes += leaf.weight() * Math.pow(factor, 3);
      fourths += leaf.weight() * Math.pow(factor, 4);
    }
    double factor = fourths / cubes;
    double[][] axes = new double[3][first.axes()[0].length];
    for (int k = 0; k < 3; k++) {
      Lanes.scalar().scale(factor, first.axes()[k], axes[k], axes[k].length);
    }
    return new ChildField(axes, first.polarization(), cubes / Math.pow(factor, 3));
  }

  private static double length(ChildField leaf) {
    return Math.sqrt(product(leaf, leaf));
  }

  private static double product(ChildField one, ChildField other) {
    double sum = 0;
    for (int k = 0; k < 3; k++) {
      sum +=
          new ArrayRealVector(one.axes()[k], false)
              .dotProduct(new ArrayRealVector(other.axes()[k], false));
    }
    return sum;
  }

  private static double checksum(ChildField leaf) {
    double sum = 0;
    for (int k = 0; k < 3; k++) {
      for (int i = 0; i < leaf.axes()[k].length; i++) {
        sum += HashRandom.uniform(0, i, k) * leaf.axes()[k][i];
      }
    }
    return sum;
  }
}
