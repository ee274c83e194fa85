package org.quantumstar.bench.study;

import java.util.List;

/**
 * Writes one random model with jump operators, for the study {@code trust}. It is small enough to
 * solve exactly.
 */
final class TrustLossy {
  /** The kinds of model, which the seeds take in turn. */
  enum Family {
    /** A driven root among a few leaves. */
    STAR,
    /** A chain, with the root at its end. */
    CHAIN,
    /** A star whose leaves are all coupled to each other. */
    LOOPS,
    /** A secular root under a sequence, in such a bath. */
    ECHO,
    /** A star whose leaves have spin 1 and a quadratic term. */
    HIGHER_SPINS;

    static Family of(long seed) {
      return values()[(int) (seed % values().length)];
    }
  }

  private TrustLossy() {}

  /** Returns the text of a model file, on one line. The window is from 0 to 1. */
  static String text(Draws draws) {
    Family family = Family.of(draws.seed());
    int count =
        draws.oneOf("count", family == Family.HIGHER_SPINS ? List.of(1, 2) : List.of(2, 3, 4));
    float size = (float) (draws.logUniform("strength", 0.3, 10) / Math.sqrt(count));
    String coupling =
        draws
            .oneOf(
                "pattern",
                List.of("J", "[0, 0, J]", "[J, J, 0]", "[[J, 0, J/2], [0, -J, 0], [J/3, 0, J]]"))
            .replace("J", size + "*(1 + u/2)");
    String root =
        family == Family.ECHO
            ? "secular: true, sequence: "
                + draws.oneOf("sequence", List.of("hahn", "{cpmg: 3}", "null"))
            : "field: " + field(draws, "root", "1");
    String bath =
        "count: %s, draws: s%s, random: {u: {normal: [0, 1]}}, state: %s, field: %s, jumps: %s%s%s"
            .formatted(
                count,
                draws.seed(),
                draws.oneOf(
                    "state",
                    List.of(
                        "mixed",
                        "up",
                        "{direction: +x, polarization: 0.6}",
                        "{theta: 1 + index, phi: u}")),
                field(draws, "bath", "(1 + u)"),
                jumps(draws, "bath"),
                family == Family.HIGHER_SPINS ? ", spin: 1, quadratic: [0, u, 1]" : "",
                family == Family.CHAIN ? "" : ", parent: root, coupling: " + coupling);
    String ofBond = "coupling: " + coupling.replace("u/2", "index_2/4");
    String bonds =
        switch (family) {
          case CHAIN ->
              "{between: [root, bath], where: step(-index_2), %1$s}, {between: bath, grid: {size: [%2$s]}, %1$s}"
                  .formatted(ofBond, count);
          case LOOPS, ECHO ->
              "{between: bath, coupling: [%1$s, %1$s, -2*%1$s]}"
                  .formatted((float) draws.logUniform("bond", 0.1, 4));
          case STAR, HIGHER_SPINS -> "";
        };
    return "{time: {at: %s}, spins: [{name: root, state: %s, %s, jumps: %s}, {name: bath, %s}], bonds: [%s]}"
        .formatted(
            TrustModel.FRACTIONS,
            draws.oneOf("root state", List.of("+x", "+x", "up", "[1, 1, 1]")),
            root,
            draws.chance("lossy root", 0.5) ? jumps(draws, "root") : "[]",
            bath,
            bonds);
  }

  private static String field(Draws draws, String whose, String factor) {
    return draws
        .oneOf(
            whose + " field",
            List.of("[0, 0, 0]", "[0, 0, B]", "[0, 0, B]", "[B, 0, B/2]", "[B*cos(4*t), 0, B]"))
        .replace("B", (float) draws.logUniform(whose + " field size", 0.5, 10) + "*" + factor);
  }

  /** The rates range from far below the couplings to far above them. */
  private static String jumps(Draws draws, String whose) {
    return draws
        .oneOf(
            whose + " operators",
            List.of(
                List.of("z"),
                List.of("minus"),
                List.of("x"),
                List.of("plus", "minus"),
                List.of("y", "plus", "z")))
        .stream()
        .map(
            operator ->
                "{operator: %s, rate: %s}"
                    .formatted(
                        operator, (float) draws.logUniform(whose + " rate " + operator, 0.03, 40)))
        .toList()
        .toString();
  }
}
