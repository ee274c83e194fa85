package org.quantumstar.tensornet.internal.mpo;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.quantumstar.core.internal.circuit.Pauli;
import org.quantumstar.core.internal.linalg.ComplexMatrix;
import org.quantumstar.core.internal.linalg.SpinMatrices;

/**
 * The basis for a spin whose children all act along one axis n, so that their influence keeps the
 * levels of S·n. With P_m the projectors on those q levels, it spans
 *
 * <ul>
 *   <li>on the open contour, the q operators P_m;
 *   <li>folded, the q² real maps ρ → P_m ρ P_m, and for m &lt; k the pairs C: ρ → P_m ρ P_k + P_k ρ
 *       P_m and J: ρ → i P_m ρ P_k − i P_k ρ P_m. A pair multiplies as 1 and i do.
 * </ul>
 *
 * <p>The coefficients of these are called coordinates. The components are an orthogonal mixture of
 * them, of which the first is the identity.
 */
final class DiagonalOperators implements OperatorBasis {
  /** The number q of projectors. The coordinates of the pairs follow theirs. */
  private final int projectors;

  /** Column j holds the entries of the j-th operator. */
  private final ComplexMatrix operators;

  /** Take an operator's entries, or its coordinates, to its components at weight 1. */
  private final ComplexMatrix fromEntries;

  private final ComplexMatrix fromCoordinates;

  DiagonalOperators(Contour contour, int dimension, Vector3D axis) {
    projectors = dimension;
    List<ComplexMatrix> states = eigenstates(dimension, axis);
    int size = contour.levels(dimension);
    operators = contour == Contour.OPEN ? projectors(states) : maps(states);
    fromCoordinates = reflection(size);
    ComplexMatrix toCoordinates = operators.adjoint();
    for (int j = dimension; j < size; j++) {
      toCoordinates.scaleRow(j, 0.5);
    }
    fromEntries = fromCoordinates.times(toCoordinates);
  }

  /** Returns the eigenstates of S·n: those of S_z, turned by the polar angles of n. */
  private static List<ComplexMatrix> eigenstates(int dimension, Vector3D axis) {
    List<ComplexMatrix> spin = SpinMatrices.of(dimension);
    double across = Math.hypot(axis.getX(), axis.getY());
    ComplexMatrix turn = new ComplexMatrix(dimension, dimension);
    if (across > 0) {
      double angle = Math.atan2(across, axis.getZ());
      turn.addRows(0, new Complex(0, angle * axis.getY() / across), spin.get(0));
      turn.addRows(0, new Complex(0, -angle * axis.getX() / across), spin.get(1));
    }
    ComplexMatrix rotation = across > 0 ? turn.exp() : ComplexMatrix.identity(dimension);
    return IntStream.range(0, dimension).mapToObj(m -> rotation.columnRange(m, m + 1)).toList();
  }

  private static ComplexMatrix projectors(List<ComplexMatrix> states) {
    return states.stream()
        .map(state -> state.kron(state.copy().conjugate()))
        .reduce(ComplexMatrix::beside)
        .orElseThrow();
  }

  /** The map ρ → P_m ρ P_k has the matrix u·u†/q, where u holds the components of |m⟩⟨k|. */
  private static ComplexMatrix maps(List<ComplexMatrix> states) {
    int q = states.size();
    ComplexMatrix maps = new ComplexMatrix(q * q * q * q, q * q).realPart();
    for (int m = 0, pair = q; m < q; m++) {
      for (int k = m; k < q; k++) {
        ComplexMatrix u = Pauli.of(q).components(states.get(m).times(states.get(k).adjoint()));
        ComplexMatrix map = u.kron(u.copy().conjugate());
        for (int entry = 0; entry < map.rows(); entry++) {
          if (k == m) {
            maps.add(entry, m, map.re(entry, 0) / q, 0);
          } else {
            maps.add(entry, pair, 2 * map.re(entry, 0) / q, 0);
            maps.add(entry, pair + 1, -2 * map.im(entry, 0) / q, 0);
          }
        }
        pair += k == m ? 0 : 2;
      }
    }
    return maps;
  }

  /** Scales the coordinates by their operators' norms, and reflects the identity onto the first. */
  private ComplexMatrix reflection(int size) {
    double[] norms = new double[size];
    double[] normal = new double[size];
    for (int j = 0; j < size; j++) {
      norms[j] = Math.sqrt(squaredNorm(j) / size);
      normal[j] = (isImaginary(j) ? 0 : norms[j]) + (j == 0 ? 1 : 0);
    }
    ComplexMatrix matrix = new ComplexMatrix(size, size).realPart();
    for (int p = 0; p < size; p++) {
      for (int j = 0; j < size; j++) {
        matrix.add(p, j, (normal[p] * normal[j] / normal[0] - (p == j ? 1 : 0)) * norms[j], 0);
      }
    }
    return matrix;
  }

  private double squaredNorm(int coordinate) {
    return coordinate < projectors ? 1 : 2;
  }

  /** Returns whether a coordinate is that of a J. */
  private boolean isImaginary(int coordinate) {
    return coordinate >= projectors && (coordinate - projectors) % 2 == 1;
  }

  @Override
  public int levels() {
    return size();
  }

  @Override
  public int size() {
    return operators.columns();
  }

  @Override
  public ComplexMatrix analyse(ComplexMatrix tensor, double weight) {
    ComplexMatrix components = fromEntries.timesEachBlock(tensor);
    for (int row = 0; row < components.rows(); row++) {
      components.scaleRow(row, row % size() == 0 ? 1 : weight);
    }
    return components;
  }

  @Override
  public ComplexMatrix synthesise(ComplexMatrix tensor, double weight) {
    return operators.timesEachBlock(toCoordinates(weight).timesEachBlock(tensor));
  }

  private ComplexMatrix toComponents(double weight) {
    ComplexMatrix rows = fromCoordinates.copy();
    for (int p = 1; p < size(); p++) {
      rows.scaleRow(p, weight);
    }
    return rows;
  }

  /** Returns the inverse of {@link #toComponents}. */
  private ComplexMatrix toCoordinates(double weight) {
    ComplexMatrix rows = toComponents(1 / weight).transpose();
    for (int j = 0; j < size(); j++) {
      rows.scaleRow(j, size() / squaredNorm(j));
    }
    return rows;
  }

  /**
   * Forms the matrix [b r, p b′] of the product, first for coordinates. These operators commute.
   */
  @Override
  public Multiplier multiplier(ComplexMatrix tensor, boolean after, double weight) {
    int size = size();
    ComplexMatrix toCoordinates = toCoordinates(weight);
    ComplexMatrix x = toCoordinates.timesEachBlock(tensor);
    ComplexMatrix product = x.zeros(x.rows() * size, x.columns());
    for (int row = 0; row < x.rows(); row++) {
      int j = row % size;
      for (int c = 0; c < x.columns(); c++) {
        if (isImaginary(j)) {
          product.add(row * size + j - 1, c, x.re(row, c), 0);
          product.add((row - 1) * size + j, c, -x.re(row, c), 0);
          product.add(row * size + j, c, x.re(row - 1, c), 0);
        } else {
          product.add(row * size + j, c, x.re(row, c), x.im(row, c));
        }
      }
    }
    ComplexMatrix ofComponents =
        toCoordinates.transpose().timesEachBlock(product).withRows(x.rows());
    return toComponents(weight).timesEachBlock(ofComponents)::timesEachBlock;
  }
}
