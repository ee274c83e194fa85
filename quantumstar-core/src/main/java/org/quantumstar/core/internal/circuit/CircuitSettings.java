package org.quantumstar.core.internal.circuit;

import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.quantumstar.core.internal.limit.Splitting;
import org.quantumstar.core.internal.support.Limits;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.method.Setting;
import org.quantumstar.core.model.Feature;

/** The options that every method on the Trotter circuit reads. */
public final class CircuitSettings {
  public static final Setting<Integer> SLICES =
      Setting.integer(
          "slices",
          "The number of Trotter slices. Without it, they are refined and extrapolated.",
          1,
          Limits.SLICES);

  public static final Setting<String> SPLITTING =
      Setting.choice(
          "splitting",
          "symmetric is second order in the time step; paper is the paper's first-order scheme.",
          "symmetric",
          "paper");

  public static final Setting<Double> TARGET =
      Setting.real("target", "The error in log A that refinement aims for.", 1e-14, 1).orElse(1e-4);

  /** The same option as an observer reads it. */
  public static final Setting<Double> SPIN_TARGET =
      Setting.real(TARGET.name(), "The error in ⟨S⟩ that refinement aims for.", 1e-14, 1)
          .orElse(1e-3);

  /** What a circuit on a star can have. */
  public static final Set<Feature> OF_STARS =
      Set.of(
          Feature.MIXED_STATES,
          Feature.DRIVES,
          Feature.KICKS,
          Feature.HIGHER_SPINS,
          Feature.QUADRATIC_TERMS,
          Feature.QUBIT_LEVELS);

  /** What a circuit on a tree can have. */
  public static final Set<Feature> OF_TREES =
      Stream.concat(OF_STARS.stream(), Stream.of(Feature.SUBTREES))
          .collect(Collectors.toUnmodifiableSet());

  private CircuitSettings() {}

  /** Adds what a circuit can have only if it gives expectation values. */
  public static Set<Feature> withJumps(Set<Feature> features) {
    return Stream.concat(features.stream(), Stream.of(Feature.JUMPS))
        .collect(Collectors.toUnmodifiableSet());
  }

  public static Splitting splitting(Options options) {
    boolean paper = options.get(SPLITTING).orElseThrow().equals("paper");
    return paper ? Splitting.PAPER : Splitting.SYMMETRIC;
  }

  public static double target(Options options) {
    return options.get(TARGET).orElseThrow();
  }
}
