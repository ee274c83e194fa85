package org.quantumstar.bench.study;

import java.util.List;
import java.util.stream.Collectors;

/**
 * Writes one random model of a root in a real bath, for the study {@code trust}. It is small enough
 * to diagonalise.
 */
final class TrustBath {
  /** The kinds of model, which the seeds take in turn. */
  enum Family {
    /**
     * An NV centre among carbon-13 nuclei, at 100 to 5,000 G. They range from dilute to as dense as
     * the lattice.
     */
    DIAMOND,
    /** The same below 100 G, and often at zero field. */
    LOW_FIELD,
    /** A secular root among spins up to 3/2 in any states, on a random graph. */
    GRAPH,
    /** The same with a root that the bath can flip. */
    NOT_SECULAR,
    /** A star of a few different leaves up to spin 5/2, with quadratic terms. */
    QUADRUPOLAR,
    /** A secular root among up to 100 such leaves. */
    DOT;

    static Family of(long seed) {
      return values()[(int) (seed % values().length)];
    }
  }

  private final Draws draws;
  private final Family family;

  private TrustBath(Draws draws) {
    this.draws = draws;
    family = Family.of(draws.seed());
  }

  /** Returns the text of a model file, on one line. */
  static String text(Draws draws) {
    TrustBath bath = new TrustBath(draws);
    return switch (bath.family) {
      case DIAMOND, LOW_FIELD -> bath.diamond();
      case GRAPH, NOT_SECULAR -> bath.graph();
      case QUADRUPOLAR, DOT -> bath.star();
    };
  }

  private static String model(double end, String top, String root, String bath, String bonds) {
    String times =
        TrustModel.FRACTIONS.stream()
            .map(share -> String.valueOf((float) (share * end)))
            .collect(Collectors.joining(", "));
    return "{%stime: {at: [%s]}, spins: [{name: root, %s}, {name: bath, parent: root, %s}], bonds: [%s]}"
        .formatted(top, times, root, bath, bonds);
  }

  /** The window is a few flip-flops of typical neighbours. */
  private String diamond() {
    double spacing = draws.logUniform("spacing", 1.8, 9);
    double field =
        family == Family.DIAMOND
            ? draws.logUniform("field", 100, 5000)
            : draws.oneOf("zero", List.of(0, 1, 1)) * draws.logUniform("field", 0.3, 100);
    int count = draws.oneOf("count", List.of(5, 6, 7));
    float half = (float) (spacing * Math.cbrt(count) / 2);
    return model(
        draws.logUniform("window", 0.1, 3) * Math.pow(spacing, 3) / 7.6,
        "units: {frequency: kHz, time: ms, length: angstrom, field: G}, magnetic_field: [0, 0, %s], "
            .formatted((float) field),
        "isotope: e, spin: 1, position: [0, 0, 0], quadratic: [0, 0, 2.87e6], levels: %s, secular: true, state: +x%s"
            .formatted(
                draws.oneOf("levels", List.of("[0, -1]", "[0, -1]", "[1, -1]")), sequence(0.85)),
        "count: %s, draws: s%s, random: {a: {uniform: [-1, 1]}, b: {uniform: [-1, 1]}, c: {uniform: [-1, 1]}}, isotope: 13C, position: [%s*a + %s, %3$s*b, %3$s*c + %s], coupling: dipolar, state: {direction: up, polarization: %s}"
            .formatted(
                count,
                draws.seed(),
                half,
                (float) (3 * spacing * draws.uniform("across")),
                (float) (half + spacing * draws.logUniform("above", 0.5, 6)),
                draws.oneOf("polarization", List.of(0.0, 0.0, 0.0, 0.5, 1.0))),
        "{between: bath, coupling: dipolar%s}"
            .formatted(draws.chance("cut", 0.4) ? ", within: " + (float) (1.3 * spacing) : ""));
  }

  private String graph() {
    boolean secular = family == Family.GRAPH;
    String spin =
        draws.oneOf("spin", List.of("1/2", "1/2", "1/2 + mod(index, 2)/2", "1/2 + step(-index)"));
    int count = spin.equals("1/2") ? draws.oneOf("count", List.of(4, 5, 6)) : 4;
    String pattern =
        draws.oneOf(
            "bond",
            List.of(
                "[j, j, -2*j]",
                "[j, j, -2*j]",
                "j",
                "[j, j, 0]",
                "[[j, k, 0], [0, -j, k], [k, 0, j]]"));
    double bond = draws.logUniform("bond size", 0.2, 6);
    return model(
        1,
        "",
        "state: %s, secular: %s, field: [0, 0, %s]%s"
            .formatted(
                draws.oneOf("root", List.of("+x", "+x", "[1, 1, 1]")),
                secular,
                secular ? 0 : (float) draws.logUniform("splitting", 3, 1000),
                sequence(0.75)),
        leaves(count, spin, draws.logUniform("strength", 1, 40)),
        "{between: bath, random: {j: {normal: [%s, %s]}, k: {normal: [0, %2$s]}, kept: {uniform: [0, 1]}}, where: step(%s - kept), coupling: %s}"
            .formatted(
                (float) bond * draws.oneOf("equal", List.of(0, 0, 3)),
                (float) bond,
                draws.oneOf("density", List.of(0.5, 1.0)),
                pattern));
  }

  private String star() {
    boolean many = family == Family.DOT;
    String spin = draws.oneOf("spin", List.of("1", "3/2", "3/2", "5/2", "1/2 + mod(index, 3)/2"));
    int count =
        many
            ? (int) draws.logUniform("count", 3, 100)
            : draws.oneOf("count", List.of(1, 2, spin.equals("5/2") ? 2 : 3));
    return model(
        1,
        "",
        "state: {theta: %s, phi: 1}, secular: %s, field: [%s, 0, %s]%s"
            .formatted(
                (float) (3 * draws.uniform("theta")),
                many,
                many ? 0 : (float) (3 * draws.uniform("drive")),
                (float) (6 * draws.uniform("splitting")),
                sequence(0.2)),
        leaves(count, spin, draws.logUniform("strength", 0.1, 4)),
        "");
  }

  private String leaves(int count, String spin, double strength) {
    float field =
        (float)
            (draws.oneOf("zero", List.of(0, 1, 1, 1))
                * draws.logUniform(
                    "field", 0.5, family.compareTo(Family.QUADRUPOLAR) < 0 ? 300 : 12));
    float quadratic =
        spin.equals("1/2")
            ? 0
            : (float)
                (draws.oneOf("quadrupolar", List.of(0, 1, 1))
                    * draws.logUniform("quadratic", 0.1, 5));
    String state =
        draws.oneOf(
            "state",
            List.of(
                "mixed",
                "mixed",
                "up",
                "{direction: up, polarization: 0.5}",
                "{theta: 1 + index, phi: index}",
                "{direction: +x, polarization: 0.8}"));
    return ("count: %s, draws: s%s, spin: %s, random: {u: {normal: [0, %s]}, w: {normal: [0, %4$s]}, q: {normal: [0, 1]}}, state: %s, field: [0, 0, %s],"
            + " quadratic: [[0, 0, %s*q], [0, 0, 0], [%7$s*q, 0, %7$s]], coupling: %s")
        .formatted(
            count,
            draws.seed(),
            spin,
            (float) (strength / Math.sqrt(count)),
            state,
            field,
            quadratic,
            draws.oneOf(
                "coupling", List.of("w", "[0, 0, w]", "[[w, 0, u], [0, -w, 0], [u, 0, w]]")));
  }

  private String sequence(double probability) {
    return draws.chance("pulsed", probability)
        ? ", sequence: "
            + draws.oneOf(
                "sequence",
                List.of("hahn", "hahn", "hahn", "{cpmg: 2}", "{cpmg: 5}", "{udd: 3}", "{xy8: 1}"))
        : "";
  }
}
