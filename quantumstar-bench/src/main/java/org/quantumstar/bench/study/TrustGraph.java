package org.quantumstar.bench.study;

import java.util.List;

/**
 * Writes one random model of spins ½ on a graph with loops, for the study {@code trust}. It is
 * small enough to solve exactly.
 */
final class TrustGraph {
  /** The kinds of graph, which the seeds take in turn. */
  enum Family {
    /** One triangle, or a strip of them. */
    TRIANGLES,
    /** A ladder, open or closed. */
    LADDER,
    /** A ring of 4 to 16 spins. */
    RING,
    /** A periodic lattice of 3 by 3, or of 3 by 5. */
    TORUS,
    /** Every spin coupled to every other. */
    COMPLETE,
    /** Couplings of random sign on a random graph. */
    FRUSTRATED,
    /** Ising couplings and periodic kicks, on a ring or a ladder. */
    KICKED_ISING;

    static Family of(long seed) {
      return values()[(int) (seed % values().length)];
    }
  }

  /** Some spins, the keys of a bond that say which of them are coupled, and their usual degree. */
  private record Shape(int spins, String keys, double degree) {}

  private final Draws draws;
  private final Family family;
  private final boolean mixed;

  private TrustGraph(Draws draws, boolean mixed) {
    this.draws = draws;
    this.mixed = mixed;
    family = Family.of(draws.seed());
  }

  /** Returns the text of a model file, on one line. The window is from 0 to 1. */
  static String text(Draws draws) {
    return new TrustGraph(draws, draws.chance("mixed", 0.25)).model();
  }

  private String model() {
    Shape shape = shape();
    return "{time: {at: %s}, spins: [{name: spin, count: %s, draws: s%s, random: {u: {normal: [0, 1]}, v: {normal: [0, 1]}, w: {normal: [0, 1]}}, state: %s, %s}], bonds: [{between: spin, %s, random: {j: {normal: [0, 1]}, k: {normal: [0, 1]}}, coupling: %s}]}"
        .formatted(
            TrustModel.FRACTIONS,
            shape.spins,
            draws.seed(),
            state(),
            drives(),
            shape.keys,
            coupling(draws.logUniform("strength", 0.2, 8) / shape.degree));
  }

  /** Mixed spins get the smaller graphs, since they cost an exact method more. */
  private Shape shape() {
    // Belief propagation measures its error exactly on up to 14 spins, so some graphs have more.
    boolean large = !mixed && family != Family.COMPLETE && draws.chance("large", 0.25);
    int spins = large ? 15 : 3 + (int) (draws.uniform("spins") * (mixed ? 4 : 7));
    Shape ring = new Shape(spins + 1, "grid: {size: [%s], periodic: true}".formatted(spins + 1), 2);
    int rungs = (spins + 1) / 2;
    Shape ladder =
        new Shape(
            2 * rungs,
            "grid: {size: [2, %s], periodic: %s}".formatted(rungs, draws.chance("closed", 0.5)),
            3);
    return switch (family) {
      case TRIANGLES -> new Shape(spins, "where: step(2.5 - index_2 + index_1)", 3);
      case LADDER -> ladder;
      case RING -> ring;
      case TORUS ->
          mixed
              ? ladder
              : new Shape(
                  large ? 15 : 9,
                  "grid: {size: [3, %s], periodic: true}".formatted(large ? 5 : 3),
                  4);
      case COMPLETE -> new Shape(spins + 1, "where: 1", spins);
      case FRUSTRATED -> new Shape(2 * rungs, "regular: 3", 2);
      case KICKED_ISING -> draws.chance("ring", 0.5) ? ring : ladder;
    };
  }

  /** Aligned and staggered states are among them, in which the lowest orders often vanish. */
  private String state() {
    String tilt = String.valueOf((float) (Math.PI * draws.uniform("tilt")));
    List<String> angles =
        draws.oneOf(
            "state",
            List.of(
                List.of("0", "0"),
                List.of("pi/2", "0"),
                List.of("pi*mod(index, 2)", "0"),
                List.of(tilt, "0"),
                List.of(tilt + " + 0.3*u", "0.3*v"),
                List.of("2*u", "3*v")));
    String polarization =
        mixed
            ? draws.oneOf("polarization", List.of("0.5", "0.9", "step(-index)", "1/(1 + index)"))
            : "1";
    return "{direction: [sin(%1$s)*cos(%2$s), sin(%1$s)*sin(%2$s), cos(%1$s)], polarization: %3$s}"
        .formatted(angles.get(0), angles.get(1), polarization);
  }

  private String drives() {
    String kicks =
        "kicks: [{at: 0, every: %s, count: 8, axis: x, angle: %s}]"
            .formatted(
                draws.oneOf("period", List.of(0.125, 0.25, 0.5)),
                (float) (Math.PI / 2 * draws.uniform("angle")));
    if (family == Family.KICKED_ISING) {
      return kicks;
    }
    String field =
        draws
            .oneOf(
                "field",
                List.of(
                    "[0, 0, 0]",
                    "[0, 0, %s]",
                    "[%s, 0, 0]",
                    "[0, 0, %s*w]",
                    "[%s*v, %<s*u, %<s*w]",
                    "[%s*cos(5*t + u), 0, %<s*w]"))
            .formatted((float) draws.logUniform("field size", 0.3, 8));
    return "field: " + field + (draws.chance("kicked", 0.15) ? ", " + kicks : "");
  }

  private String coupling(double size) {
    String pattern =
        family == Family.KICKED_ISING
            ? "[0, 0, J]"
            : draws.oneOf(
                "pattern",
                List.of(
                    "J",
                    "[0, 0, J]",
                    "[J, J, 0]",
                    "[J, J, -2*J]",
                    "[J, -J, 0]",
                    "[[J, J*k, 0], [0, J/2, J*k], [-J*k, 0, -J]]"));
    String factor =
        family == Family.FRUSTRATED
            ? draws.oneOf("signs", List.of("j", "(2*step(j) - 1)"))
            : draws.oneOf("signs", List.of("1", "1", "(-1)", "(1 + j/2)", "cos(3*t)"));
    return pattern.replace("J", (float) size + "*" + factor);
  }
}
