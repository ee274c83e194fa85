package org.quantumstar.oracles.internal.lindblad;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealVector;
import org.quantumstar.core.internal.linalg.ComplexMatrix;
import org.quantumstar.core.internal.solve.RootReadings;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.model.Site;
import org.quantumstar.oracles.internal.AmplitudeSeries;

/**
 * The fewest Hermitian matrices E_k, orthonormal, of which all {@link RootReadings#inputs} are
 * complex sums. The regression theorem needs the evolution of S^b ρ₀, which is not Hermitian, and a
 * spin ½ has no more than four E_k. Immutable.
 */
final class HermitianInputs {
  /** What is left of a matrix after the projections, below this length, is rounding. */
  private static final double NEGLIGIBLE = 16 * AmplitudeSeries.ROUNDING;

  private final List<RealVector> directions = new ArrayList<>();

  /** The components of each input's Hermitian part, and then of its other part over i. */
  private final List<RealVector> parts = new ArrayList<>();

  HermitianInputs(Site site, Options options) {
    GellMannBasis basis = new GellMannBasis(site.dimension());
    for (ComplexMatrix input : new RootReadings(site, options).inputs()) {
      parts.add(new ArrayRealVector(basis.components(input)));
      parts.add(new ArrayRealVector(basis.components(GellMannBasis.timesMinusI(input))));
    }
    for (RealVector part : parts) {
      // The second pass removes what rounding has left of the first.
      RealVector rest = withoutDirections(withoutDirections(part));
      if (rest.getNorm() > NEGLIGIBLE * Math.max(1, part.getNorm())) {
        directions.add(rest.unitVector());
      }
    }
  }

  private RealVector withoutDirections(RealVector vector) {
    RealVector rest = vector;
    for (RealVector direction : directions) {
      rest = rest.combine(1, -rest.dotProduct(direction), direction);
    }
    return rest;
  }

  /** Returns the number of E_k. */
  int count() {
    return directions.size();
  }

  double[] components(int k) {
    return directions.get(k).toArray();
  }

  /** Returns the factor on E_k in each input. */
  List<Complex> factors(int k) {
    RealVector direction = directions.get(k);
    return IntStream.range(0, parts.size() / 2)
        .mapToObj(
            input ->
                new Complex(
                    parts.get(2 * input).dotProduct(direction),
                    parts.get(2 * input + 1).dotProduct(direction)))
        .toList();
  }

  /** Returns the largest modulus of those factors. */
  double weight(int k) {
    return factors(k).stream().mapToDouble(Complex::abs).max().orElseThrow();
  }
}
