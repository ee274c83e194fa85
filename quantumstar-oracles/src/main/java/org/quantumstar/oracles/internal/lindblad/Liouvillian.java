package org.quantumstar.oracles.internal.lindblad;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.quantumstar.core.internal.linalg.ComplexMatrix;
import org.quantumstar.core.internal.support.TaskPool;
import org.quantumstar.core.model.JumpOperator;
import org.quantumstar.core.model.Site;
import org.quantumstar.core.model.SiteValues;
import org.quantumstar.oracles.internal.Vectors;
import org.quantumstar.oracles.internal.lindblad.DensityStencil.Term;
import org.quantumstar.oracles.internal.lindblad.GellMannBasis.Element;
import org.quantumstar.oracles.internal.statevector.Coupling;

/**
 * The generator of Lindblad's equation, as a real operator on the components of ρ. No matrix is
 * stored. With C_a = −i[S_a, ·] and A_a = ½{S_a, ·}, a field gives Σ b_a C_a, and a coupling gives
 *
 * <pre>Σ K_ab (C_a ⊗ A_b + A_a ⊗ C_b).</pre>
 *
 * <p>Not thread-safe.
 */
final class Liouvillian {
  private static final int COMPONENTS_PER_TASK = 1 << 15;

  /** The maps of a spin, which depend only on its number of levels. */
  private record SpinMaps(
      GellMannBasis basis,
      List<ComplexMatrix> spin,
      List<List<Element>> commutators,
      List<List<Element>> anticommutators) {
    static SpinMaps of(Site site) {
      GellMannBasis basis = new GellMannBasis(site.dimension());
      List<ComplexMatrix> spin = site.spinOperators().stream().map(ComplexMatrix::of).toList();
      return new SpinMaps(
          basis,
          spin,
          spin.stream().map(basis::commutator).toList(),
          spin.stream().map(basis::anticommutator).toList());
    }

    ComplexMatrix operator(JumpOperator jump) {
      return switch (jump) {
        case X -> spin.get(0);
        case Y -> spin.get(1);
        case Z -> spin.get(2);
        case PLUS -> operator(JumpOperator.MINUS).adjoint();
        case MINUS -> GellMannBasis.timesMinusI(spin.get(1)).add(1, spin.get(0));
      };
    }
  }

  final DensityLayout layout;
  private final DensityKernel kernel;
  final Vectors vectors;
  final Weights weights;
  private final List<Term> terms = new ArrayList<>();

  /** The operators that are held at a time: the same maps, with different weights. */
  private final List<DensityStencil> parts = new ArrayList<>();

  Liouvillian(DensityLayout layout, TaskPool pool, DensityKernel kernel) {
    this.layout = layout;
    this.kernel = kernel;
    vectors = new Vectors(pool, Math.toIntExact(layout.length()));
    weights = new Weights(layout);
    Map<Integer, SpinMaps> byLevels = new HashMap<>();
    List<SpinMaps> maps =
        layout.sites.stream()
            .map(site -> byLevels.computeIfAbsent(site.dimension(), levels -> SpinMaps.of(site)))
            .toList();
    for (int spin = 0; spin < maps.size(); spin++) {
      addSpin(spin, maps.get(spin));
    }
    for (int index = 0; index < layout.couplings.size(); index++) {
      addCoupling(index, maps);
    }
  }

  private void addSpin(int spin, SpinMaps maps) {
    Site site = layout.sites.get(spin);
    int start = weights.ofSpin(spin);
    for (int axis = 0; axis < 3; axis++) {
      terms.add(alone(start + Weights.FIELD + axis, spin, maps.commutators.get(axis)));
      if (site.isKicked()) {
        terms.add(
            alone(
                start + Weights.KICK + axis,
                spin,
                maps.basis.commutator(ComplexMatrix.of(site.observables().get(axis)))));
      }
    }
    SiteValues values = site.values();
    JumpOperator[] jumps = JumpOperator.values();
    for (int k = 0; k < jumps.length; k++) {
      if (values.jumpRate(jumps[k]) > 0) {
        terms.add(
            alone(start + Weights.RATE + k, spin, maps.basis.dissipator(maps.operator(jumps[k]))));
      }
    }
  }

  private void addCoupling(int index, List<SpinMaps> maps) {
    Coupling bond = layout.couplings.get(index);
    SpinMaps first = maps.get(bond.first());
    SpinMaps second = maps.get(bond.second());
    double[] steady = new double[9];
    if (!bond.isDriven()) {
      bond.values().get().coupling(0, steady);
    }
    for (int entry = 0; entry < 9; entry++) {
      if (!bond.isDriven() && steady[entry] == 0) {
        continue;
      }
      int weight = weights.ofCoupling(index) + entry;
      int a = entry / 3;
      int b = entry % 3;
      if (bond.first() == bond.second()) {
        terms.add(
            alone(
                weight,
                bond.first(),
                first.basis.commutator(first.spin.get(a).times(first.spin.get(b)))));
      } else {
        terms.add(
            new Term(
                weight,
                bond.first(),
                first.commutators.get(a),
                bond.second(),
                second.anticommutators.get(b)));
        terms.add(
            new Term(
                weight,
                bond.first(),
                first.anticommutators.get(a),
                bond.second(),
                second.commutators.get(b)));
      }
    }
  }

  private static Term alone(int weight, int spin, List<Element> map) {
    return new Term(weight, spin, map, spin, DensityStencil.ALONE);
  }

  /** Sets the weights of a part. Parts are numbered in the order in which they are first set. */
  void weigh(int part, double[] values) {
    if (part == parts.size()) {
      parts.add(new DensityStencil(layout, terms));
    }
    parts.get(part).weigh(values);
  }

  /** Adds a multiple of a part, applied to one vector, to another. */
  void add(int part, double factor, double[] in, double[] out) {
    DensityStencil stencil = parts.get(part);
    forRows((from, to) -> stencil.apply(factor, kernel, in, out, from, to));
  }

  /** Sets each of some vectors to a sum of others, with a row of factors for each. */
  void combine(double[][] factors, List<double[]> in, List<double[]> out) {
    forRows(
        (from, to) -> {
          for (int row = from; row < to; row++) {
            int start = layout.start(row);
            for (int sum = 0; sum < factors.length; sum++) {
              Arrays.fill(out.get(sum), start, start + layout.width, 0);
              kernel.addMultiples(factors[sum], in, out.get(sum), start, start + layout.width);
            }
          }
        });
  }

  private void forRows(Vectors.Range work) {
    int rows = COMPONENTS_PER_TASK / layout.width;
    vectors
        .pool()
        .forEach(
            (layout.rows + rows - 1) / rows,
            task -> work.run(task * rows, Math.min(layout.rows, (task + 1) * rows)));
  }

  /** Adds a term to a sum, and returns its length. */
  double accumulate(double[] term, double[] sum) {
    double[] squares = new double[layout.rows];
    forRows(
        (from, to) -> {
          for (int row = from; row < to; row++) {
            squares[row] = kernel.accumulate(term, sum, layout.start(row), layout.start(row + 1));
          }
        });
    return Math.sqrt(Arrays.stream(squares).sum());
  }
}
