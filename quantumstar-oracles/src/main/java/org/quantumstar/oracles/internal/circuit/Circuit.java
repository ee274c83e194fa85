package org.quantumstar.oracles.internal.circuit;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.quantumstar.core.internal.circuit.CircuitSolver;
import org.quantumstar.core.internal.circuit.FoldedGates;
import org.quantumstar.core.internal.circuit.GatePair;
import org.quantumstar.core.internal.circuit.Gates;
import org.quantumstar.core.internal.circuit.Pauli;
import org.quantumstar.core.internal.circuit.PhaseUnwrapper;
import org.quantumstar.core.internal.circuit.Slice;
import org.quantumstar.core.internal.circuit.Slicing;
import org.quantumstar.core.internal.limit.Approximation;
import org.quantumstar.core.internal.limit.LogAmplitudeEstimate;
import org.quantumstar.core.internal.limit.SpinEstimate;
import org.quantumstar.core.internal.linalg.ComplexMatrix;
import org.quantumstar.core.internal.solve.Heap;
import org.quantumstar.core.internal.solve.RootReadings;
import org.quantumstar.core.internal.support.ErrorText;
import org.quantumstar.core.internal.support.TaskPool;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.method.Support;
import org.quantumstar.core.model.Feature;
import org.quantumstar.core.model.Model;
import org.quantumstar.core.model.Site;
import org.quantumstar.core.model.SpinSystem;

/**
 * The Trotter circuit of a tree on the full state vector: Eqs. (61) and (62) of the paper. Each
 * mixed spin is purified by an ancilla. With jump operators, the vector holds the components of the
 * density matrix in the basis of {@link Pauli} instead. Not thread-safe.
 */
public final class Circuit {
  /** An array's length is an int. */
  private static final int MOST_BITS = 30;

  private final Options options;
  private final TaskPool pool;
  private final List<GatePair> pairs;

  /** The gates of each spin, by its number. */
  private final List<Gates> spins;

  /** Their channels, if any spin has jump operators, or else nothing. */
  private final List<FoldedGates> channels;

  public Circuit(Model model, Options options, TaskPool pool) {
    this.options = options;
    this.pool = pool;
    SpinSystem system = model.system();
    pairs = GatePair.inGateOrder(system);
    spins = new ArrayList<>(Collections.nCopies(pairs.size() + 1, new Gates(system.root())));
    pairs.forEach(pair -> spins.set(pair.child(), new Gates(pair.spin())));
    channels = hasJumps(model) ? spins.stream().map(FoldedGates::new).toList() : List.of();
  }

  private static boolean hasJumps(Model model) {
    return model.system().features().contains(Feature.JUMPS);
  }

  /**
   * The size of a circuit.
   *
   * @param ancillas the spins that purify mixed ones, which enlarge the state vector as spins do
   * @param bits log₂ of the number of amplitudes
   * @param rows the sum of the gates' sizes, in units of that for two spins ½
   * @param cubes the sum of the cubes of those sizes, which is the work of making the gates
   */
  public record Size(double spins, double ancillas, double bits, double rows, double cubes) {
    /** Returns the size for {@link #amplitudes}, or else for {@link #expectations}. */
    public static Size of(Model model, Options options, boolean amplitudes) {
      SpinSystem system = model.system();
      Site root = system.root();
      if (hasJumps(model)) {
        return ofDensityMatrix(system, new RootReadings(root, options).inputs().size());
      }
      Size[] sum = {ofSpin(2, root.dimension(), amplitudes ? Gates.rank(root) : root.dimension())};
      boolean mixed = system.features().contains(Feature.MIXED_STATES);
      system.walk(
          (siblings, size, parents) -> {
            int above = siblings.parent().dimension();
            if (!mixed && siblings.areSpinHalves()) {
              sum[0] = sum[0].plus(parents * (double) size, ofSpin(above, 2, 1));
              return;
            }
            double copies = parents * (double) (siblings.isIdentical() ? size : 1);
            siblings
                .distinct()
                .forEach(
                    site ->
                        sum[0] =
                            sum[0].plus(copies, ofSpin(above, site.dimension(), Gates.rank(site))));
          });
      return sum[0];
    }

    /** Returns the size of the density matrices that some operators on the root evolve into. */
    private static Size ofDensityMatrix(SpinSystem system, int inputs) {
      Size[] sum = {
        new Size(0, 0, Heap.log2(inputs), 0, 0).plus(1, ofSpin(2, components(system.root()), 1))
      };
      system.walk(
          (siblings, size, parents) -> {
            double copies = parents * (double) (siblings.isIdentical() ? size : 1);
            siblings
                .distinct()
                .forEach(
                    site ->
                        sum[0] =
                            sum[0].plus(
                                copies,
                                ofSpin(components(siblings.parent()), components(site), 1)));
          });
      return sum[0];
    }

    private static int components(Site spin) {
      return spin.dimension() * spin.dimension();
    }

    private static Size ofSpin(int parentLevels, int levels, int rank) {
      double rows = parentLevels * levels / 4.0;
      return new Size(
          1, rank > 1 ? 1 : 0, Heap.log2(levels) + Heap.log2(rank), rows, rows * rows * rows);
    }

    private Size plus(double copies, Size other) {
      return new Size(
          spins + copies * other.spins,
          ancillas + copies * other.ancillas,
          bits + copies * other.bits,
          rows + copies * other.rows,
          cubes + copies * other.cubes);
    }

    /** Returns the number of amplitudes, if the circuit is supported. */
    public long dimension() {
      return Math.round(Math.pow(2, bits));
    }

    /** Returns about how many floating-point operations one slice takes. */
    public double work() {
      return rows * 32 * Math.pow(2, bits) + cubes * 1e4;
    }

    /** Returns whether the circuit fits, and its cost. */
    public Support support(Model model, Options options, boolean amplitudes) {
      String purifying =
          ancillas == 0 ? "" : " and " + ErrorText.number(ancillas) + " more to purify them";
      String what =
          (hasJumps(model) ? "the density matrix of " : "the state vector of ")
              + ErrorText.number(spins)
              + " spins"
              + purifying;
      Optional<String> shortage = Heap.shortage(what, bits + 4);
      if (shortage.isPresent()) {
        return Support.refused(shortage.get());
      }
      return dimension() > 1L << MOST_BITS
          ? Support.refused(
              "it takes at most "
                  + MOST_BITS
                  + " spins ½ or as many states, and "
                  + (hasJumps(model) ? "with jump operators each" : "a mixed")
                  + " spin counts twice")
          : CircuitSolver.support(
              model, options, work(), amplitudes, StateVectorSolver::requireRoom);
    }
  }

  /** Returns log A at the output times. */
  public List<LogAmplitudeEstimate> amplitudes(Slicing slicing) {
    Register register = new Register(spins.stream().map(Gates::states).toList(), pool);
    Complex[] logs = new Complex[slicing.size() + 1];
    logs[0] = Complex.ZERO;
    run(register, slicing, node -> logs[node] = register.returnAmplitude().log());
    PhaseUnwrapper unwrapper = PhaseUnwrapper.empty(slicing);
    for (int spin = 0; spin < spins.size(); spin++) {
      unwrapper = unwrapper.plus(PhaseUnwrapper.of(spins.get(spin), slicing, 1, spin == 0));
    }
    return unwrapper.withUnitScale().follow(logs, slicing);
  }

  /**
   * Returns ⟨S⟩ and the correlators at the output times. The root starts fully entangled with an
   * ancilla, so that the state of these two is its dynamical map. With jump operators, the ancilla
   * numbers the operators that are evolved instead.
   */
  public List<SpinEstimate> expectations(Slicing slicing) {
    boolean unitary = channels.isEmpty();
    List<ComplexMatrix> states =
        new ArrayList<>(spins.stream().map(unitary ? Gates::states : Gates::components).toList());
    Site root = spins.get(0).site();
    RootReadings readings = new RootReadings(root, options);
    Pauli basis = Pauli.of(root.dimension());
    states.set(
        0,
        unitary
            ? ComplexMatrix.identity(root.dimension()).scale(Math.sqrt(1.0 / root.dimension()))
            : readings.inputs().stream()
                .map(basis::components)
                .reduce(ComplexMatrix::beside)
                .orElseThrow());
    Register register = new Register(states, pool);
    // The trace over the other spins is their first component.
    IntFunction<ComplexMatrix> image =
        k ->
            unitary
                ? register.image(readings.inputs().get(k))
                : basis.operator(register.ofFirst(k));
    List<SpinEstimate> values = new ArrayList<>();
    IntConsumer read =
        node -> {
          while (values.size() < slicing.outputs() && slicing.node(values.size()) == node) {
            List<ComplexMatrix> images =
                node == 0
                    ? readings.inputs()
                    : IntStream.range(0, readings.inputs().size()).mapToObj(image).toList();
            double rounding = Approximation.ROUNDING * node * spins.size();
            values.add(SpinEstimate.of(root, readings, images, rounding));
          }
        };
    read.accept(0);
    run(register, slicing, read);
    return values;
  }

  /** Applies the gates, and reports each node after the first as it is reached. */
  private void run(Register register, Slicing slicing, IntConsumer reached) {
    boolean unitary = channels.isEmpty();
    String stage = "circuit, " + slicing.steps() + " slices";
    for (int k = 0; k < slicing.size(); k++) {
      Slice slice = slicing.slices().get(k);
      register.applyToFirst(unitary ? spins.get(0).opening(slice) : channels.get(0).opening(slice));
      for (int e = 0; e < pairs.size(); e++) {
        GatePair pair = pairs.get(slice.reversed() ? pairs.size() - 1 - e : e);
        register.apply(
            unitary ? spins.get(pair.child()).pair(slice) : channels.get(pair.child()).pair(slice),
            pair.parent(),
            pair.child());
      }
      register.applyToFirst(unitary ? spins.get(0).closing(slice) : channels.get(0).closing(slice));
      reached.accept(k + 1);
      options.progress().report(stage, k + 1L, slicing.size());
    }
  }
}
