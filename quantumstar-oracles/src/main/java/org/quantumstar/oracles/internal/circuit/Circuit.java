package org.quantumstar.oracles.internal.circuit;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.IntConsumer;
import org.apache.commons.math3.complex.Complex;
import org.quantumstar.core.internal.circuit.CircuitSolver;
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
import org.quantumstar.core.internal.support.ErrorText;
import org.quantumstar.core.internal.support.TaskPool;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.method.Support;
import org.quantumstar.core.model.Feature;
import org.quantumstar.core.model.Model;
import org.quantumstar.core.model.SpinSystem;

/**
 * The Trotter circuit of a tree on the full state vector: Eqs. (61) and (62) of the paper. Each
 * mixed spin is purified by an ancilla. Not thread-safe.
 */
public final class Circuit {
  /** An array's length is an int. */
  private static final int MOST_BITS = 30;

  private final Options options;
  private final TaskPool pool;
  private final List<GatePair> pairs;

  /** The gates of each spin, by its number. */
  private final List<Gates> spins;

  public Circuit(Model model, Options options, TaskPool pool) {
    this.options = options;
    this.pool = pool;
    SpinSystem system = model.system();
    pairs = GatePair.inGateOrder(system);
    spins = new ArrayList<>(Collections.nCopies(pairs.size() + 1, new Gates(system.root())));
    pairs.forEach(pair -> spins.set(pair.child(), new Gates(pair.spin())));
  }

  /**
   * The size of a circuit.
   *
   * @param ancillas the spins that purify mixed ones, which double the state vector as spins do
   */
  public record Size(double spins, double ancillas) {
    /** Returns the size for {@link #amplitudes}, or else for {@link #expectations}. */
    public static Size of(Model model, boolean amplitudes) {
      SpinSystem system = model.system();
      double[] ancillas = {amplitudes && system.root().values().polarization() == 1 ? 0 : 1};
      if (system.features().contains(Feature.MIXED_STATES)) {
        system.walk(
            (siblings, size, parents) -> {
              long mixed =
                  siblings.distinct().filter(site -> site.values().polarization() < 1).count();
              ancillas[0] += parents * (double) (siblings.isIdentical() ? mixed * size : mixed);
            });
      }
      return new Size(model.spinCount(), ancillas[0]);
    }

    /** Returns the number of amplitudes, if the circuit is supported. */
    public long dimension() {
      return 1L << (int) (spins + ancillas);
    }

    /** Returns about how many floating-point operations one slice takes. */
    public double work() {
      return spins * (32 * Math.pow(2, spins + ancillas) + 1e4);
    }

    /** Returns whether the circuit fits, and its cost. */
    public Support support(Model model, Options options) {
      String purifying =
          ancillas == 0 ? "" : " and " + ErrorText.number(ancillas) + " more to purify them";
      String what = "the state vector of " + ErrorText.number(spins) + " spins" + purifying;
      Optional<String> shortage = Heap.shortage(what, spins + ancillas + 4);
      if (shortage.isPresent()) {
        return Support.refused(shortage.get());
      }
      return spins + ancillas > MOST_BITS
          ? Support.refused(
              "it takes at most " + MOST_BITS + " spins, and a mixed one counts twice")
          : CircuitSolver.support(model, options, work(), StateVectorSolver::requireRoom);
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
   * ancilla, so that the state of these two is its dynamical map.
   */
  public List<SpinEstimate> expectations(Slicing slicing) {
    List<ComplexMatrix> states = new ArrayList<>(spins.stream().map(Gates::states).toList());
    states.set(0, ComplexMatrix.identity(2).scale(Math.sqrt(0.5)));
    Register register = new Register(states, pool);
    List<SpinEstimate> values = new ArrayList<>();
    IntConsumer read =
        node -> {
          while (values.size() < slicing.outputs() && slicing.node(values.size()) == node) {
            ComplexMatrix map =
                node == 0 ? ComplexMatrix.identity(4) : Pauli.map(register.firstPair());
            double rounding = Approximation.ROUNDING * node * spins.size();
            values.add(SpinEstimate.of(map, spins.get(0).bloch(), options, rounding));
          }
        };
    read.accept(0);
    run(register, slicing, read);
    return values;
  }

  /** Applies the gates, and reports each node after the first as it is reached. */
  private void run(Register register, Slicing slicing, IntConsumer reached) {
    String stage = "circuit, " + slicing.steps() + " slices";
    for (int k = 0; k < slicing.size(); k++) {
      Slice slice = slicing.slices().get(k);
      register.apply(spins.get(0).opening(slice), 0);
      for (int e = 0; e < pairs.size(); e++) {
        GatePair pair = pairs.get(slice.reversed() ? pairs.size() - 1 - e : e);
        register.apply(spins.get(pair.child()).pair(slice), pair.parent(), pair.child());
      }
      register.apply(spins.get(0).closing(slice), 0);
      reached.accept(k + 1);
      options.progress().report(stage, k + 1L, slicing.size());
    }
  }
}
