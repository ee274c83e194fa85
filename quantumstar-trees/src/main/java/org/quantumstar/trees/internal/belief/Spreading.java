package org.quantumstar.trees.internal.belief;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.apache.commons.math3.stat.StatUtils;
import org.quantumstar.core.internal.circuit.Dissipation;
import org.quantumstar.core.internal.graph.CoupledPair;
import org.quantumstar.core.internal.graph.SpinGraph;
import org.quantumstar.core.internal.linalg.ComplexMatrix;
import org.quantumstar.core.internal.linalg.SpinMatrices;
import org.quantumstar.core.internal.time.Gauss;
import org.quantumstar.core.model.BondValues;
import org.quantumstar.core.model.Model;
import org.quantumstar.core.model.Segment;
import org.quantumstar.core.model.Site;
import org.quantumstar.core.model.SiteValues;

/**
 * How strongly a change at one spin can be felt along a path of bonds. A <em>reach</em> is a rising
 * function of time from 0 to 1, given at the nodes of a grid. As in the bound of Lieb and Robinson,
 * a bond turns a reach h at one end into
 *
 * <pre>f(t) = ∫θ h dt,   θ = S‖K‖</pre>
 *
 * <p>at the other, with the larger spin S and the Frobenius norm. A spin passes f on as it is,
 * unless all its couplings act along one axis n. They then commute, and it passes on only h =
 * min(f, ∫ω f dt), where ω is the rate at which its own Hamiltonian turns S·n. So in a kicked Ising
 * model a reach is exactly zero until there has been a kick for each spin on the way.
 *
 * <p>Jump operators add to ω only as far as they make the levels of S·n depend on the coherences
 * between them. Flips between those levels, as by S₋ for n = z, happen whatever the neighbours do,
 * and pass nothing on. If every spin of the graph relaxes at a rate of at least Γ, then f′ = θh −
 * Γf for as long as that rises. A spin's own rate would not do, as a neighbour that does not relax
 * can keep a change and hand it back. Not thread-safe.
 */
final class Spreading {
  /**
   * The window has at least so many steps, and so has the time up to any output at a third of that.
   */
  private static final int STEPS = 48;

  /** The share of a term that rounding may put off an axis. */
  private static final double OFF_AXIS = 1e-14;

  /** The part of a segment between two offsets. */
  private record Step(Segment segment, double from, double width) {}

  private final SpinGraph graph;
  private final List<Step> steps = new ArrayList<>();
  private final double[] times;
  private final double[] whole;
  private final boolean steady;

  /** For each step, exp(−ΓΔt) and the mean of exp(−Γt) over it. */
  private final double[] kept;

  private final double[] gained;

  /** The spins with an axis that some jump operator does not commute with. */
  private final BitSet flipping = new BitSet();

  /** For each step, ∫θ dt of a bond. */
  private final IdentityHashMap<CoupledPair, double[]> angles = new IdentityHashMap<>();

  /** For each step, ∫ω dt of a spin. It is infinite for one without an axis. */
  private final Map<Integer, double[]> turns = new HashMap<>();

  Spreading(Model model) {
    graph = SpinGraph.of(model);
    steady = model.system().isSteadyOnSegments();
    double first = Arrays.stream(model.times()).filter(time -> time > 0).min().orElse(0);
    DoubleStream.Builder nodes = DoubleStream.builder().add(0);
    for (Segment segment : model.system().segments(model.end())) {
      for (double from = 0; from < segment.length(); ) {
        double widest = Math.min(model.end(), 3 * Math.max(first, segment.start() + from)) / STEPS;
        double to =
            segment.isKick() || from + widest > segment.length() - widest / 4
                ? segment.length()
                : from + widest;
        steps.add(new Step(segment, from, to - from));
        nodes.add(to == segment.length() ? segment.end() : segment.start() + to);
        from = to;
      }
    }
    times = nodes.build().toArray();
    whole = new double[times.length];
    Arrays.fill(whole, 1);
    double damping =
        graph.sites().stream().allMatch(Site::hasJumps)
            ? graph.sites().stream().mapToDouble(Dissipation::slowestRate).min().orElseThrow()
            : 0;
    double[] decays =
        IntStream.range(0, steps.size())
            .mapToDouble(k -> damping * (times[k + 1] - times[k]))
            .toArray();
    kept = Arrays.stream(decays).map(x -> Math.exp(-x)).toArray();
    gained = Arrays.stream(decays).map(x -> x > 0 ? -Math.expm1(-x) / x : 1).toArray();
  }

  /** Returns a new reach of zero. */
  double[] none() {
    return new double[times.length];
  }

  /** Returns the reach of a change at the spin itself. Callers only read it. */
  double[] whole() {
    return whole;
  }

  /**
   * Returns whether all terms on some spins commute between kicks, and are steady. Their light cone
   * is then sharp.
   */
  boolean commute(Collection<Integer> spins) {
    return steady
        && spins.stream()
            .map(spin -> turns.computeIfAbsent(spin, this::turns))
            .allMatch(
                turn ->
                    IntStream.range(0, turn.length)
                        .allMatch(k -> turn[k] == 0 || steps.get(k).segment.isKick()))
        && spins.stream().noneMatch(flipping::get);
  }

  /** Returns a reach at a time. */
  double at(double[] reach, double time) {
    int found = Arrays.binarySearch(times, time);
    int after = Math.min(times.length - 1, found >= 0 ? found : -found - 1);
    if (times[after] <= time) {
      return reach[after];
    }
    double back = (times[after] - time) / (times[after] - times[after - 1]);
    return reach[after] + back * (reach[after - 1] - reach[after]);
  }

  /** Returns a reach at the end of the window. */
  static double atEnd(double[] reach) {
    return reach[reach.length - 1];
  }

  /** Adds a multiple of one reach to a sum. */
  static void add(double[] sum, double factor, double[] reach) {
    Arrays.setAll(sum, k -> sum[k] + factor * reach[k]);
  }

  /** Returns what a spin feels of the reach that a neighbour passes on. */
  double[] across(int spin, int neighbour, double[] passed) {
    double[] angle =
        angles.computeIfAbsent(
            Objects.requireNonNull(graph.bonds().between(spin, neighbour)), this::angles);
    double[] felt = none();
    for (int k = 0; k < angle.length; k++) {
      felt[k + 1] =
          Math.min(
              1,
              Math.max(
                  felt[k],
                  kept[k] * felt[k] + gained[k] * angle[k] * (passed[k] + passed[k + 1]) / 2));
    }
    return felt;
  }

  /** Returns what a spin passes on of a reach that it feels. */
  double[] through(int spin, double[] felt) {
    double[] turn = turns.computeIfAbsent(spin, this::turns);
    double[] passed = none();
    for (int k = 0; k < turn.length; k++) {
      double mean = (felt[k] + felt[k + 1]) / 2;
      passed[k + 1] =
          mean == 0 ? 0 : Math.min(Math.min(1, felt[k + 1]), passed[k] + turn[k] * mean);
    }
    return passed;
  }

  private double[] angles(CoupledPair pair) {
    BondValues values = pair.values();
    double spin =
        (Math.max(
                    graph.sites().get(pair.first()).dimension(),
                    graph.sites().get(pair.second()).dimension())
                - 1)
            / 2.0;
    double[] coupling = new double[9];
    return integrals(
        pair.isDriven(),
        (segment, offset) -> {
          segment.coupling(values, offset, coupling);
          return spin * Math.sqrt(StatUtils.sumSq(coupling));
        });
  }

  private double[] turns(int spin) {
    Optional<Vector3D> axis = axis(spin);
    if (axis.isEmpty()) {

      double[] free = new double[steps.size()];
      Arrays.fill(free, Double.POSITIVE_INFINITY);
      return free;
    }
    Site site = graph.sites().get(spin);
    double[] turn = integrals(site.hasDrivenField(), turning(site, axis.get()));
    if (!Dissipation.commutesWith(site, axis.get())) {
      flipping.set(spin);
      double rate = turningByJumps(site, axis.get());
      Arrays.setAll(turn, k -> turn[k] + rate * (times[k + 1] - times[k]));
    }
    return turn;
  }

  /**
   * Returns the largest (2S)‖[𝓓†(A), S·n]‖/‖A‖ over the powers A of S·n, where 𝓓†(A) = Σ L†AL −
   * ½{L†L, A}.
   */
  private static double turningByJumps(Site site, Vector3D axis) {
    List<ComplexMatrix> jumps = Dissipation.operators(site);
    ComplexMatrix along = along(site, axis);
    ComplexMatrix power = along;
    double largest = 0;
    for (int k = 1; k < site.dimension(); k++, power = power.times(along)) {
      ComplexMatrix change = new ComplexMatrix(site.dimension(), site.dimension());
      for (ComplexMatrix jump : jumps) {
        change
            .add(0.5, jump.adjoint().times(commutator(power, jump)))
            .add(0.5, commutator(jump.adjoint(), power).times(jump));
      }
      largest = Math.max(largest, commutator(change, along).norm() / power.norm());
    }
    double size = jumps.stream().mapToDouble(jump -> jump.norm() * jump.norm()).sum();
    return largest <= OFF_AXIS * size ? 0 : (site.dimension() - 1) * largest;
  }

  private static ComplexMatrix commutator(ComplexMatrix one, ComplexMatrix other) {
    return one.times(other).subtract(other.times(one));
  }

  /** Returns S·n. */
  private static ComplexMatrix along(Site site, Vector3D axis) {
    return SpinMatrices.component(axis.toArray(), SpinMatrices.of(site.dimension()));
  }

  /** Returns ω: the field across the axis, or for any other spin (2S)‖[H, S·n]‖/‖S·n‖. */
  private static ToDoubleBiFunction<Segment, Double> turning(Site site, Vector3D axis) {
    SiteValues values = site.values();
    if (site.isSpinHalf()) {
      double[] field = new double[3];
      return (segment, offset) -> {
        segment.field(values, offset, field);
        return across(new Vector3D(field), axis);
      };
    }
    ComplexMatrix along = along(site, axis);
    return (segment, offset) -> {
      ComplexMatrix own = ComplexMatrix.of(segment.hamiltonian(values, offset));
      double rate = commutator(own, along).norm() / along.norm();
      return rate <= OFF_AXIS * own.norm() ? 0 : (site.dimension() - 1) * rate;
    };
  }

  /** Returns the length of a vector's part across an axis. */
  private static double across(Vector3D vector, Vector3D axis) {
    double part = vector.crossProduct(axis).getNorm();
    return part <= OFF_AXIS * vector.getNorm() ? 0 : part;
  }

  /**
   * Returns the one axis along which all of a spin's couplings act at all times, if there is one.
   */
  private Optional<Vector3D> axis(int spin) {
    Vector3D[] axis = {Vector3D.ZERO};
    double[] k = new double[9];
    for (int bond : graph.bonds().bonds(spin)) {
      CoupledPair pair = graph.bonds().pairs().get(bond);
      BondValues values = pair.values();
      int stride = pair.first() == spin ? 3 : 1;
      double[] off =
          integrals(
              pair.isDriven(),
              (segment, offset) -> {
                segment.coupling(values, offset, k);
                double sum = 0;
                for (int first = 0; first < 9 / stride; first += 3 / stride) {
                  Vector3D direction =
                      new Vector3D(k[first], k[first + stride], k[first + 2 * stride]);
                  axis[0] =
                      axis[0].getNorm() == 0 && direction.getNorm() > 0
                          ? direction.normalize()
                          : axis[0];
                  sum += across(direction, axis[0]);
                }
                return sum;
              });
      if (StatUtils.sum(off) > 0) {
        return Optional.empty();
      }
    }
    return Optional.of(axis[0].getNorm() == 0 ? Vector3D.PLUS_K : axis[0]);
  }

  /** Integrates a rate, which is given by a segment and an offset, over each step. */
  private double[] integrals(boolean driven, ToDoubleBiFunction<Segment, Double> rate) {
    double[] integrals = new double[steps.size()];
    double fixed = Double.NaN;
    for (int k = 0; k < integrals.length; k++) {
      Step step = steps.get(k);
      if (step.segment.isKick()) {
        integrals[k] = rate.applyAsDouble(step.segment, 0.0);
      } else if (driven) {
        for (int j = 0; j < Gauss.NODES; j++) {
          integrals[k] +=
              step.width
                  * Gauss.WEIGHTS[j]
                  * rate.applyAsDouble(step.segment, step.from + step.width * Gauss.node(j));
        }
      } else {
        fixed = Double.isNaN(fixed) ? rate.applyAsDouble(step.segment, 0.0) : fixed;
        integrals[k] = step.width * fixed;
      }
    }
    return integrals;
  }
}
