package org.quantumstar.core.internal.circuit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.quantumstar.core.internal.linalg.ComplexMatrix;
import org.quantumstar.core.internal.linalg.Superoperators;

/**
 * A Hermitian basis for the operators on q levels, with σ_0 = 1 and Tr[σ_a σ_b] = q δ_ab. For a
 * spin ½ it is the Pauli matrices, and for a higher spin the generalised Gell-Mann matrices. A
 * density matrix ρ = Σ r_a σ_a/q has the real components r_a = Tr[σ_a ρ], and a map of density
 * matrices the real entries Λ_ab = Tr[σ_a Λ(σ_b)]/q. Immutable.
 */
public final class Pauli {
  private static final Map<List<Integer>, Pauli> KNOWN = new ConcurrentHashMap<>();

  /** An entry of some σ_a that is not zero. */
  private record Entry(int row, int column, double re, double im) {
    Entry kron(Entry inner, int levels) {
      return new Entry(
          row * levels + inner.row,
          column * levels + inner.column,
          re * inner.re - im * inner.im,
          re * inner.im + im * inner.re);
    }
  }

  private final int levels;
  private final Entry[][] elements;

  private Pauli(int outer, int inner) {
    levels = outer * inner;
    List<List<Entry>> fast = gellMann(inner);
    elements =
        gellMann(outer).stream()
            .flatMap(
                a ->
                    fast.stream()
                        .map(
                            b ->
                                a.stream()
                                    .flatMap(x -> b.stream().map(y -> x.kron(y, inner)))
                                    .toArray(Entry[]::new)))
            .toArray(Entry[][]::new);
  }

  /** Returns the basis of one spin. */
  public static Pauli of(int levels) {
    return of(1, levels);
  }

  /** Returns the products of two spins' bases. The first spin's index is the slower. */
  public static Pauli of(int outer, int inner) {
    return KNOWN.computeIfAbsent(List.of(outer, inner), both -> new Pauli(outer, inner));
  }

  private static List<List<Entry>> gellMann(int levels) {
    List<List<Entry>> all = new ArrayList<>();
    all.add(IntStream.range(0, levels).mapToObj(j -> new Entry(j, j, 1, 0)).toList());
    double size = Math.sqrt(levels / 2.0);
    for (int k = 1; k < levels; k++) {
      double unit = Math.sqrt(levels / (k * (k + 1.0)));
      List<Entry> diagonal = new ArrayList<>();
      for (int j = 0; j < k; j++) {
        all.add(List.of(new Entry(j, k, size, 0), new Entry(k, j, size, 0)));
        all.add(List.of(new Entry(j, k, 0, -size), new Entry(k, j, 0, size)));
        diagonal.add(new Entry(j, j, unit, 0));
      }
      diagonal.add(new Entry(k, k, -k * unit, 0));
      all.add(diagonal);
    }
    return all;
  }

  /** Returns Tr[σ_a X] as a column, which is real if X is Hermitian. */
  public ComplexMatrix components(ComplexMatrix operator) {
    ComplexMatrix column = new ComplexMatrix(elements.length, 1);
    for (int a = 0; a < elements.length; a++) {
      for (Entry e : elements[a]) {
        // σ_a is Hermitian, so the trace is the sum of conj(σ_a)·X over the entries.
        double re = operator.re(e.row, e.column);
        double im = operator.im(e.row, e.column);
        column.add(a, 0, e.re * re + e.im * im, e.re * im - e.im * re);
      }
    }
    return column;
  }

  /** Undoes {@link #components}. */
  public ComplexMatrix operator(ComplexMatrix column) {
    ComplexMatrix operator = new ComplexMatrix(levels, levels);
    for (int a = 0; a < elements.length; a++) {
      double re = column.re(a, 0) / levels;
      double im = column.im(a, 0) / levels;
      for (Entry e : elements[a]) {
        operator.add(e.row, e.column, e.re * re - e.im * im, e.re * im + e.im * re);
      }
    }
    return operator;
  }

  /** Returns the map ρ → U ρ U†, in O(q⁴) operations. */
  public ComplexMatrix transfer(ComplexMatrix unitary) {
    ComplexMatrix map = unitary.realPart().zeros(elements.length, elements.length);
    double[] re = new double[levels * levels];
    double[] im = new double[levels * levels];
    for (int b = 0; b < elements.length; b++) {
      conjugated(elements[b], unitary, re, im);
      for (int a = 0; a < elements.length; a++) {
        double trace = 0;
        for (Entry e : elements[a]) {
          trace += e.re * re[e.column * levels + e.row] - e.im * im[e.column * levels + e.row];
        }
        map.add(a, b, trace / levels, 0);
      }
    }
    return map;
  }

  /**
   * Returns the generator of Lindblad's equation. Its first row is exactly zero, so its exponential
   * keeps the trace.
   */
  public ComplexMatrix lindblad(ComplexMatrix hamiltonian, List<ComplexMatrix> jumps) {
    ComplexMatrix onEntries = Superoperators.lindblad(hamiltonian, jumps);
    ComplexMatrix map = onEntries.realPart().zeros(elements.length, elements.length);
    for (int a = 1; a < elements.length; a++) {
      for (int b = 0; b < elements.length; b++) {
        for (Entry out : elements[a]) {
          for (Entry in : elements[b]) {
            double re = onEntries.re(out.row * levels + out.column, in.row * levels + in.column);
            double im = onEntries.im(out.row * levels + out.column, in.row * levels + in.column);
            map.add(
                a, b, out.re * (re * in.re - im * in.im) + out.im * (re * in.im + im * in.re), 0);
          }
        }
      }
    }
    return map.scale(1.0 / levels);
  }

  /** Writes U σ U†, row by row. */
  private void conjugated(Entry[] element, ComplexMatrix u, double[] re, double[] im) {
    Arrays.fill(re, 0);
    Arrays.fill(im, 0);
    for (Entry e : element) {
      for (int i = 0; i < levels; i++) {
        double x = u.re(i, e.row) * e.re - u.im(i, e.row) * e.im;
        double y = u.re(i, e.row) * e.im + u.im(i, e.row) * e.re;
        for (int j = 0; j < levels; j++) {
          re[i * levels + j] += x * u.re(j, e.column) + y * u.im(j, e.column);
          im[i * levels + j] += y * u.re(j, e.column) - x * u.im(j, e.column);
        }
      }
    }
  }
}
