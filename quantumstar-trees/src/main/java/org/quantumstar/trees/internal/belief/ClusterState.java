package org.quantumstar.trees.internal.belief;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.stat.StatUtils;
import org.quantumstar.core.internal.circuit.Dissipation;
import org.quantumstar.core.internal.circuit.Gates;
import org.quantumstar.core.internal.circuit.Pauli;
import org.quantumstar.core.internal.circuit.Slice;
import org.quantumstar.core.internal.circuit.Slicing;
import org.quantumstar.core.internal.graph.CoupledPair;
import org.quantumstar.core.internal.graph.SpinGraph;
import org.quantumstar.core.internal.linalg.ComplexMatrix;
import org.quantumstar.core.internal.linalg.SpinMatrices;
import org.quantumstar.core.internal.solve.RootReadings;
import org.quantumstar.core.method.Correlator;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.method.Reading;
import org.quantumstar.core.model.BondValues;
import org.quantumstar.core.model.Site;
import org.quantumstar.core.model.SiteValues;

/**
 * Solves a few spins of a graph exactly, by their state vector. The dense solver would not do: it
 * stops at ten spins, and one loop of a heavy-hex lattice has twelve. A mixed spin is entangled
 * with a partner on which nothing acts. If any of them has jump operators, the vector holds the
 * components of their density matrix in the basis of {@link Pauli} instead, and i𝓛 takes the place
 * of H, for Lindblad's generator 𝓛. Drives are followed by the commutator-free Magnus step of
 * fourth order, and each exponential is a Taylor series. Used once, by one thread.
 */
final class ClusterState {
  /** The largest angle of one Taylor series. Its terms then sum to at most e⁴. */
  private static final double LARGEST_ANGLE = 4;

  /** A series ends at a term of this norm. */
  private static final double LAST_TERM = 1e-11;

  /** About the terms of a series. */
  private static final double TERMS = 20;

  /** About the operations of one spin or bond on one state. */
  private static final double OPERATIONS = 20;

  /** The two Gauss points lie so many widths from the middle of a step. */
  private static final double OFFSET = Math.sqrt(3) / 6;

  /** What is known of the Hamiltonian on each slice. */
  enum Drives {
    ANY,
    STEADY,
    /** It is steady, and all its terms commute. */
    COMMUTING
  }

  /**
   * Where the operators on one or two spins act: the state's number is an offset for their levels,
   * plus one for all others.
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Place(int[] own, int[] others) {}

  /** A term of the Hamiltonian, as a function of time. */
  private record Part(Place place, DoubleFunction<ComplexMatrix> matrix) {}

  private final List<Site> sites;
  private final boolean unitary;
  private final RootReadings readings;

  /** The levels of each spin in the vector: its own, or their square. */
  private final int[] levels;

  private final int[] strides;
  private final int states;
  private final List<SiteValues> values;

  /** Those of the spins, in order, and then those of the bonds. */
  private final List<Part> parts = new ArrayList<>();

  private final Options options;

  /**
   * The state ψ, and S^b ψ for each axis that the correlators need; or ρ and S^b ρ. Real and
   * imaginary parts alternate.
   */
  private final List<double[]> vectors = new ArrayList<>();

  /** Takes some spins with the bonds between them. The first is observed. */
  ClusterState(SpinGraph graph, List<Integer> spins, Options options) {
    this.options = options;
    sites = spins.stream().map(graph.sites()::get).toList();
    values = sites.stream().map(Site::values).toList();
    unitary = sites.stream().noneMatch(Site::hasJumps);
    readings = new RootReadings(sites.get(0), options);
    levels = new int[spins.size()];
    strides = new int[spins.size()];
    ComplexMatrix start = ComplexMatrix.identity(1);
    for (int k = 0; k < strides.length; k++) {
      strides[k] = start.rows();
      Gates gates = new Gates(sites.get(k));
      ComplexMatrix factor = unitary ? gates.states() : gates.components();
      levels[k] = factor.rows();
      start = factor.transpose().withRows(factor.rows() * factor.columns()).kron(start);
    }
    states = start.rows();
    for (int k = 0; k < strides.length; k++) {
      SiteValues own = values.get(k);
      List<ComplexMatrix> jumps = Dissipation.operators(sites.get(k));
      parts.add(
          new Part(place(k), time -> generator(1, ComplexMatrix.of(own.hamiltonian(time)), jumps)));
    }
    for (int one = 0; one < strides.length; one++) {
      for (int other = 0; other < strides.length; other++) {
        CoupledPair pair = graph.bonds().between(spins.get(one), spins.get(other));
        if (pair != null && pair.first() == spins.get(one)) {
          parts.add(
              new Part(
                  place(one, other), coupling(pair.values(), sites.get(one), sites.get(other))));
        }
      }
    }
    vectors.add(start.interleaved());
    options.correlators().stream()
        .map(Correlator::earlyAxis)
        .distinct()
        .forEach(
            axis -> {
              double[] image = new double[2 * states];
              apply(
                  fromLeft(ComplexMatrix.of(sites.get(0).observables().get(axis))),
                  parts.get(0).place,
                  vectors.get(0),
                  image);
              vectors.add(image);
            });
  }

  /** Returns the length of the vector for some spins. */
  static double states(List<Site> sites) {
    boolean unitary = sites.stream().noneMatch(Site::hasJumps);
    return sites.stream()
        .mapToDouble(site -> site.dimension() * (unitary ? Gates.rank(site) : site.dimension()))
        .reduce(1, (a, b) -> a * b);
  }

  /** Returns H, or else i𝓛, for one spin or for two. The first of two has so many levels. */
  private ComplexMatrix generator(int outer, ComplexMatrix hamiltonian, List<ComplexMatrix> jumps) {
    if (unitary) {
      return hamiltonian;
    }
    ComplexMatrix map = Pauli.of(outer, hamiltonian.rows() / outer).lindblad(hamiltonian, jumps);
    return new ComplexMatrix(map.rows(), map.rows()).addRows(0, Complex.I, map);
  }

  /** Returns the matrix by which an operator on one spin multiplies ψ, or else ρ, from the left. */
  private ComplexMatrix fromLeft(ComplexMatrix operator) {
    if (unitary) {
      return operator;
    }
    Pauli basis = Pauli.of(operator.rows());
    ComplexMatrix units = ComplexMatrix.identity(operator.rows() * operator.rows());
    return IntStream.range(0, units.rows())
        .mapToObj(
            b -> basis.components(operator.times(basis.operator(units.columnRange(b, b + 1)))))
        .reduce(ComplexMatrix::beside)
        .orElseThrow();
  }

  /**
   * Returns the place of an operator on some spins, of which the last counts fastest, as in A ⊗ B.
   */
  private Place place(int... chosen) {
    int[] own = {0};
    IntStream others = IntStream.range(0, states);
    for (int spin : chosen) {
      own =
          Arrays.stream(own)
              .flatMap(
                  offset ->
                      IntStream.range(0, levels[spin]).map(level -> offset + level * strides[spin]))
              .toArray();
      others = others.filter(state -> state / strides[spin] % levels[spin] == 0);
    }
    return new Place(own, others.toArray());
  }

  private DoubleFunction<ComplexMatrix> coupling(BondValues bond, Site first, Site second) {
    List<ComplexMatrix> products =
        SpinMatrices.of(first.dimension()).stream()
            .flatMap(one -> SpinMatrices.of(second.dimension()).stream().map(one::kron))
            .map(product -> generator(first.dimension(), product, List.of()))
            .toList();
    double[] entries = new double[9];
    return time -> {
      bond.coupling(time, entries);
      ComplexMatrix sum = new ComplexMatrix(products.get(0).rows(), products.get(0).rows());
      IntStream.range(0, entries.length).forEach(k -> sum.add(entries[k], products.get(k)));
      return sum;
    };
  }

  /** Returns about the operations that so many slices take. */
  double cost(double slices, Drives drives) {
    double passes =
        switch (drives) {
          case ANY -> 2 * TERMS;
          case STEADY -> TERMS;
          case COMMUTING -> 1;
        };
    return slices * passes * vectors.size() * states * parts.size() * OPERATIONS;
  }

  /** Returns the readings at the output times of a slicing, which must resolve the drives. */
  List<Reading> evolve(Slicing slicing, Drives drives) {
    List<Reading> rows = new ArrayList<>();
    for (int node = 0; rows.size() < slicing.outputs(); ) {
      for (; node < slicing.node(rows.size()); node++) {
        options.progress().report("loops", node, slicing.size());
        advance(slicing.slices().get(node), drives);
      }
      rows.add(readings.reading(0, "exact", vectors.stream().map(this::reduced).toList(), 0));
    }
    return rows;
  }

  private void advance(Slice slice, Drives drives) {
    if (slice.isKick()) {
      for (int item : slice.kicks()) {
        evolveInTurn(
            values.stream()
                .map(
                    spin ->
                        generator(
                            1,
                            ComplexMatrix.of(spin.kickGenerator(item, slice.kickTime())),
                            List.of()))
                .toList());
      }
    } else if (drives == Drives.COMMUTING) {
      evolveInTurn(generators(slice));
    } else if (drives == Drives.STEADY) {
      evolveBy(generators(slice));
    } else {
      for (double sign : new double[] {-1, 1}) {
        double shift = sign * OFFSET * slice.width();
        evolveBy(
            parts.stream()
                .map(
                    part ->
                        part.matrix
                            .apply(slice.time() + shift)
                            .scale(0.25 + OFFSET)
                            .add(0.25 - OFFSET, part.matrix.apply(slice.time() - shift))
                            .scale(slice.width()))
                .toList());
      }
    }
  }

  private List<ComplexMatrix> generators(Slice slice) {
    return parts.stream()
        .map(part -> part.matrix.apply(slice.time()).scale(slice.width()))
        .toList();
  }

  /** As {@link #evolveBy}, for generators that commute. */
  private void evolveInTurn(List<ComplexMatrix> generators) {
    double[] spare = new double[2 * states];
    for (int k = 0; k < generators.size(); k++) {
      ComplexMatrix generator = generators.get(k);
      ComplexMatrix gate =
          new ComplexMatrix(generator.rows(), generator.rows())
              .addRows(0, Complex.I.negate(), generator)
              .exp();
      for (int j = 0; j < vectors.size() && generator.norm() > 0; j++) {
        Arrays.fill(spare, 0);
        apply(gate, parts.get(k).place, vectors.get(j), spare);
        spare = vectors.set(j, spare);
      }
    }
  }

  /** Applies exp(−i Σ G), for a G at the place of each of the first parts. */
  private void evolveBy(List<ComplexMatrix> generators) {
    double steps =
        Math.ceil(
            generators.stream().mapToDouble(ComplexMatrix::largestRowSum).sum() / LARGEST_ANGLE);
    for (double[] vector : vectors) {
      for (int step = 0; step < steps; step++) {
        double[] term = vector.clone();
        for (int order = 1; StatUtils.sumSq(term) > LAST_TERM * LAST_TERM; order++) {
          double[] next = new double[term.length];
          for (int k = 0; k < generators.size(); k++) {
            apply(generators.get(k), parts.get(k).place, term, next);
          }
          double factor = 1 / (steps * order);
          for (int k = 0; k < term.length; k += 2) {
            term[k] = factor * next[k + 1];
            term[k + 1] = -factor * next[k];
            vector[k] += term[k];
            vector[k + 1] += term[k + 1];
          }
        }
      }
    }
  }

  /** Adds an operator's image of a vector to a sum. */
  private static void apply(ComplexMatrix operator, Place place, double[] vector, double[] sum) {
    for (int row = 0; row < place.own.length; row++) {
      for (int column = 0; column < place.own.length; column++) {
        double re = operator.re(row, column);
        double im = operator.im(row, column);
        if (re != 0 || im != 0) {
          for (int other : place.others) {
            int from = 2 * (other + place.own[column]);
            int to = 2 * (other + place.own[row]);
            sum[to] += re * vector[from] - im * vector[from + 1];
            sum[to + 1] += re * vector[from + 1] + im * vector[from];
          }
        }
      }
    }
  }

  /**
   * Returns the trace of |vector⟩⟨ψ|, or of the matrix that it holds, over all but the observed
   * spin, whose level counts fastest.
   */
  private ComplexMatrix reduced(double[] vector) {
    int own = levels[0];
    if (!unitary) {
      return Pauli.of(sites.get(0).dimension())
          .operator(ComplexMatrix.of(own, 1, Arrays.copyOf(vector, 2 * own)));
    }
    return ComplexMatrix.of(states / own, own, vector)
        .transpose()
        .times(ComplexMatrix.of(states / own, own, vectors.get(0)).conjugate());
  }
}
