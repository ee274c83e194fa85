package org.quantumstar.oracles.internal.diagonal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.DoubleAdder;
import java.util.stream.IntStream;
import org.quantumstar.core.internal.linalg.ComplexMatrix;
import org.quantumstar.core.internal.linalg.SpinMatrices;
import org.quantumstar.core.model.BondValues;
import org.quantumstar.core.model.Segment;
import org.quantumstar.core.model.Site;
import org.quantumstar.core.model.SiteValues;
import org.quantumstar.oracles.internal.OraclePlan;
import org.quantumstar.oracles.internal.statevector.Component;
import org.quantumstar.oracles.internal.statevector.Coupling;

/**
 * The Hamiltonians and rotations of some coupled spins, each made once however often it comes back.
 * Thread-safe.
 */
final class Generators {
  /** A rotation of one spin, and the error that it adds to a state. */
  record Rotation(LocalOperator operator, double error) {}

  final LevelBasis basis;
  private final List<SiteValues> values;
  private final List<Coupling> couplings;
  private final List<BondValues> bonds;
  private final Map<List<Double>, BlockHamiltonian> eigenbases = new LinkedHashMap<>();
  private final Map<List<Double>, List<Rotation>> kicks = new HashMap<>();
  private final DoubleAdder bytes = new DoubleAdder();

  Generators(Component component) {
    basis = new LevelBasis(component.sites());
    values = basis.sites.stream().map(Site::values).toList();
    couplings = component.couplings();
    bonds = couplings.stream().map(coupling -> coupling.values().get()).toList();
  }

  /** Returns the Hamiltonian on a segment, which for a kick is its generator. */
  synchronized BlockHamiltonian hamiltonian(Segment segment) {
    return eigenbases.computeIfAbsent(
        numbers(segment),
        key -> {
          reserve(4.0 * basis.size + 2000.0 * (values.size() + bonds.size()));
          return new BlockHamiltonian(basis, terms(segment), this::reserve);
        });
  }

  private void reserve(double more) {
    bytes.add(more);
    OraclePlan.requireBytes("the eigenvectors of its Hamiltonians", bytes.sum());
  }

  /** Returns the blocks of all Hamiltonians that have been reached so far. */
  synchronized List<Block> blocks() {
    return eigenbases.values().stream().flatMap(its -> its.found().stream()).toList();
  }

  /** Returns all that the Hamiltonian on a segment depends on. */
  private List<Double> numbers(Segment segment) {
    List<Double> numbers = new ArrayList<>(List.of(segment.isKick() ? 1.0 : 0.0));
    double[] field = new double[3];
    double[] coupling = new double[9];
    for (SiteValues spin : values) {
      segment.field(spin, segment.length() / 2, field);
      Arrays.stream(field).forEach(x -> numbers.add(x + 0.0));
    }
    for (BondValues bond : bonds) {
      segment.coupling(bond, segment.length() / 2, coupling);
      Arrays.stream(coupling).forEach(x -> numbers.add(x + 0.0));
    }
    return numbers;
  }

  private List<LocalOperator> terms(Segment segment) {
    List<LocalOperator> terms = new ArrayList<>();
    for (int spin = 0; spin < values.size(); spin++) {
      terms.add(new LocalOperator(basis, spin, spin, own(segment, spin)));
    }
    double[] entries = new double[9];
    for (int k = 0; k < bonds.size(); k++) {
      int first = couplings.get(k).first();
      int second = couplings.get(k).second();
      // A spin's own Hamiltonian already has its quadratic term.
      if (first != second) {
        segment.coupling(bonds.get(k), segment.length() / 2, entries);
        List<ComplexMatrix> left = SpinMatrices.of(basis.levels(first));
        List<ComplexMatrix> right = SpinMatrices.of(basis.levels(second));
        int size = basis.levels(first) * basis.levels(second);
        ComplexMatrix sum = new ComplexMatrix(size, size);
        for (int entry = 0; entry < 9; entry++) {
          sum.add(entries[entry], left.get(entry / 3).kron(right.get(entry % 3)));
        }
        terms.add(new LocalOperator(basis, first, second, sum));
      }
    }
    return terms;
  }

  /** Returns one spin's Hamiltonian, Hermitian to the last bit. */
  private ComplexMatrix own(Segment segment, int spin) {
    ComplexMatrix matrix =
        ComplexMatrix.of(segment.hamiltonian(values.get(spin), segment.length() / 2));
    return matrix.adjoint().add(1, matrix).scale(0.5);
  }

  /** Returns the rotations of the spins that a kick turns. */
  synchronized List<Rotation> kick(Segment segment) {
    return kicks.computeIfAbsent(
        numbers(segment),
        key ->
            IntStream.range(0, values.size())
                .filter(spin -> own(segment, spin).norm() > 0)
                .mapToObj(spin -> rotation(spin, own(segment, spin)))
                .toList());
  }

  /** Returns a spin's π pulse about an axis. */
  Rotation pulse(int spin, int axis) {
    return rotation(
        spin, ComplexMatrix.of(basis.sites.get(spin).observables().get(axis)).scale(Math.PI));
  }

  private Rotation rotation(int spin, ComplexMatrix generator) {
    return new Rotation(
        LocalOperator.rotation(basis, spin, generator),
        LevelBasis.RESIDUE * (generator.rows() + generator.largestRowSum()));
  }
}
