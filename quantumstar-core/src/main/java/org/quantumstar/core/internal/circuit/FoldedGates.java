package org.quantumstar.core.internal.circuit;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.quantumstar.core.internal.linalg.ComplexMatrix;

/**
 * The {@link Gates} of one spin as maps of density matrices, in the real basis of {@link Pauli}. A
 * spin's jump operators act in the gate that holds its field, which is then exp(Δt·𝓛) for
 * Lindblad's generator 𝓛. So each gate is completely positive, and the circuit is as symmetric as
 * the unitary one. Callers must not write to the maps, as a static spin's are shared. Not
 * thread-safe.
 */
public final class FoldedGates {
  private final Gates gates;
  private final Pauli own;
  private final Pauli both;
  private final List<ComplexMatrix> jumps;

  /** The latest maps, by what they were made from. */
  private final Map<Object, ComplexMatrix> latestPair = new HashMap<>();

  private final Map<Object, ComplexMatrix> latestHalfStep = new HashMap<>();

  public FoldedGates(Gates gates) {
    this.gates = gates;
    own = Pauli.of(gates.levels());
    both = Pauli.of(gates.parentLevels(), gates.levels());
    jumps = Dissipation.operators(gates.site());
  }

  /** Returns the map of {@link Gates#pair}. The parent's component is the slower index. */
  public ComplexMatrix pair(Slice slice) {
    if (jumps.isEmpty() || slice.isKick()) {
      ComplexMatrix unitary = gates.pair(slice);
      return reused(latestPair, unitary, () -> both.transfer(unitary));
    }
    ComplexMatrix parent = ComplexMatrix.identity(gates.parentLevels());
    ComplexMatrix step =
        reused(
            latestPair,
            key(slice),
            () ->
                both.lindblad(
                        gates.pairHamiltonian(slice.time()),
                        jumps.stream().map(parent::kron).toList())
                    .scale(slice.width())
                    .exp());
    if (slice.kicks().isEmpty()) {
      return step;
    }
    ComplexMatrix kicks = both.transfer(parent.kron(gates.kicks(slice)));
    return slice.reversed() ? step.times(kicks) : kicks.times(step);
  }

  /** Returns the map of {@link Gates#opening}. */
  public ComplexMatrix opening(Slice slice) {
    if (jumps.isEmpty() || slice.isKick()) {
      return own.transfer(gates.opening(slice));
    }
    return slice.reversed() && !slice.kicks().isEmpty()
        ? halfStep(slice).times(own.transfer(gates.kicks(slice)))
        : halfStep(slice);
  }

  /** Returns the map of {@link Gates#closing}. */
  public ComplexMatrix closing(Slice slice) {
    if (jumps.isEmpty() || slice.isKick()) {
      return own.transfer(gates.closing(slice));
    }
    return slice.reversed() || slice.kicks().isEmpty()
        ? halfStep(slice)
        : own.transfer(gates.kicks(slice)).times(halfStep(slice));
  }

  private ComplexMatrix halfStep(Slice slice) {
    return reused(
        latestHalfStep,
        key(slice),
        () -> own.lindblad(gates.hamiltonian(slice.time()), jumps).scale(slice.width() / 2).exp());
  }

  /** Returns a value that slices share if they have the same gates, kicks apart. */
  private List<Double> key(Slice slice) {
    return List.of(gates.isTimed() ? slice.time() : 0, slice.width());
  }

  private static ComplexMatrix reused(
      Map<Object, ComplexMatrix> latest, Object key, Supplier<ComplexMatrix> make) {
    if (!latest.containsKey(key)) {
      latest.clear();
    }
    return latest.computeIfAbsent(key, any -> make.get());
  }
}
