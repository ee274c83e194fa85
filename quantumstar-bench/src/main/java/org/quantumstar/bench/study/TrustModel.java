package org.quantumstar.bench.study;

import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Stream;

/**
 * Writes one random model of the study {@code trust}, small or symmetric enough for an exact
 * oracle. Its window ends at t = 1.
 */
final class TrustModel {
  /** The output times, as shares of the window. */
  static final List<Double> FRACTIONS =
      List.of(0.06, 0.12, 0.2, 0.3, 0.4, 0.5, 0.6, 0.75, 0.9, 1.0);

  /** The kinds of model, which the seeds take in turn. */
  enum Family {
    /** A star of a few different leaves, with any fields, couplings and states. */
    GENERAL,
    /** A star of two groups of identical leaves. */
    GROUPS,
    /**
     * The textbook central spin: up to 100 leaves alike, with an axial coupling, in a field along
     * z.
     */
    TEXTBOOK,
    /** An echo or a free decay among up to 200 different leaves that cannot flip the root. */
    SECULAR,
    /**
     * A small star with round numbers and states along the axes, in which terms may cancel or
     * resonate.
     */
    SYMMETRIC,
    /** A star with a spin whose own amplitude all but vanishes at an output time. */
    NEAR_ZERO,
    /** A tree of random shape. */
    TREE,
    /** Such a tree with round numbers. */
    SYMMETRIC_TREE;

    static Family of(long seed) {
      return values()[(int) (seed % values().length)];
    }
  }

  private final Draws draws;
  private final Family family;
  private final boolean round;
  private final boolean driven;
  private final boolean warm;

  /**
   * About the angle by which all leaves turn the root if they add at random, and that by which a
   * field turns a spin.
   */
  private final double strength;

  private final double field;
  private final StringJoiner spins = new StringJoiner(", ", "[", "]");

  private TrustModel(Draws draws) {
    this.draws = draws;
    family = Family.of(draws.seed());
    round = family == Family.SYMMETRIC || family == Family.SYMMETRIC_TREE;
    driven = !round && draws.chance("driven", 0.4);
    warm = draws.chance("warm", 0.5);
    strength = draws.logUniform("strength", 0.2, 8);
    field = draws.logUniform("field", 0.5, 16);
  }

  /** Returns the text of a model file, on one line. */
  static String text(Draws draws) {
    TrustModel model = new TrustModel(draws);
    model.addSpins();
    return "{time: {at: " + FRACTIONS + "}, spins: " + model.spins + "}";
  }

  private void addSpins() {
    switch (family) {
      case GROUPS -> addStar(2, (int) draws.logUniform("count", 2, warm ? 5 : 13));
      case TEXTBOOK -> addTextbook();
      case SECULAR -> addSecular();
      case SYMMETRIC ->
          addStar(
              draws.oneOf("entries", List.of(1, 2, 2, 3)), draws.oneOf("count", List.of(1, 1, 2)));
      case TREE, SYMMETRIC_TREE -> addTree();
      default -> addStar(draws.oneOf("entries", List.of(1, 2, 3, 4, 5)), 1);
    }
  }

  private void addStar(int entries, int count) {
    int vanishing = family == Family.NEAR_ZERO ? draws.oneOf("vanishing", List.of(0, 1)) : -1;
    for (int k = 0; k <= entries; k++) {
      String name = "s" + k;
      String edge = k == 0 ? "" : edge(name, "s0", count, strength / Math.sqrt(entries * count));
      add(name, edge + (k == vanishing ? vanishing() : own(name)));
    }
  }

  /** Half of the trees name the message types, with Gaussian ones on the weaker edges. */
  private void addTree() {
    boolean named = draws.chance("named", 0.5);
    add("s0", own("s0"));
    int entries = draws.oneOf("entries", List.of(2, 3, 4));
    for (int k = 1; k <= entries; k++) {
      String name = "s" + k;
      int parent = k == 2 ? 1 : (int) (k * draws.uniform(name + " parent"));
      boolean weak = draws.chance(name + " weak", 0.5);
      int count = k == entries ? draws.oneOf("count", List.of(1, 2)) : 1;
      String message = named ? "message: " + (weak ? "gaussian" : "im") + ", " : "";
      add(name, edge(name, "s" + parent, count, strength / (weak ? 10 : 2)) + message + own(name));
    }
  }

  private void addTextbook() {
    int count = (int) draws.logUniform("count", 2, 100);
    double size = strength / Math.sqrt(count);
    double larmor = field * draws.oneOf("larmor", List.of(0, 0, 1));
    double across = size * draws.oneOf("across", List.of(1.0, 1.0, 1.0, 0.5, 0.0));
    double along = size * draws.oneOf("along", List.of(1, 1, 1, 0, -1));
    double zeeman = field * draws.oneOf("zeeman", List.of(0, 0, 1, 2));
    add(
        "s0",
        "state: "
            + draws.oneOf("root", List.of("up", "+x", "down", "[1, 0, 1]"))
            + ", field: "
            + List.of(0, 0, zeeman)
            + echo());
    add(
        "s1",
        "parent: s0, count: %s, field: %s, coupling: %s, state: {direction: up, polarization: %s}"
            .formatted(
                count,
                List.of(0, 0, larmor),
                List.of(across, across, along),
                draws.oneOf("polarization", List.of(0.0, 0.0, 0.1, 0.5, 0.9, 1.0))));
  }

  private void addSecular() {
    int count = (int) draws.logUniform("count", 2, 200);
    double size = strength / Math.sqrt(count);
    add("s0", "state: +x" + echo());
    add(
        "s1",
        "parent: s0, count: %s, random: {u: {normal: [0, %s]}, w: {normal: [0, %s]}}, coupling: [[0, 0, 0], [0, 0, 0], [u, 0, w]], field: [0, 0, %s], state: %s"
            .formatted(count, 2 * size * draws.uniform("across"), size, field, state("s1")));
  }

  private String echo() {
    return draws.chance("echo", 0.4) ? ", kicks: [{at: 0.25, every: 0.5, axis: x, angle: pi}]" : "";
  }

  private void add(String name, String keys) {
    spins.add("{name: " + name + ", " + keys + "}");
  }

  private String edge(String name, String parent, int count, double size) {
    // Each letter is a number of its own, and a capital is the opposite of its small letter.
    String pattern =
        draws.oneOf(
            round ? "coupling" : name + " coupling",
            List.of(
                "abcdefghi",
                "abcdefghi",
                "a000b000c",
                "a000a000a",
                "a000a0000",
                "00000000a",
                "0a0A00000"));
    List<String> entries =
        pattern
            .chars()
            .mapToObj(
                c ->
                    c == '0'
                        ? "0"
                        : drive(
                            name + " K" + Character.toLowerCase((char) c),
                            Character.isUpperCase(c) ? -size : size))
            .toList();
    return "parent: %s, count: %s, coupling: %s, "
        .formatted(
            parent,
            count,
            List.of(entries.subList(0, 3), entries.subList(3, 6), entries.subList(6, 9)));
  }

  private String own(String name) {
    boolean alongZ = round && draws.chance("along z", 0.6);
    List<String> components =
        Stream.of("x", "y", "z")
            .map(axis -> alongZ && !axis.equals("z") ? "0" : drive(name + " b" + axis, field / 2))
            .toList();
    String kick =
        draws.chance(name + " kicked", 0.15)
            ? ", kicks: [{at: %s, axis: x, angle: %s*pi}]"
                .formatted(
                    draws.oneOf(name + " kick time", List.of(0.0, 0.25, 0.5)),
                    number(name + " kick"))
            : "";
    return "state: " + state(name) + ", field: " + components + kick;
  }

  private String vanishing() {
    return "state: {theta: pi/2 + %s, phi: %s}, field: [0, 0, 2*pi]"
        .formatted(number("tilt") * draws.logUniform("nearness", 1e-4, 0.2), 3 * number("azimuth"));
  }

  private String state(String name) {
    String direction =
        round
            ? draws.oneOf(name + " state", List.of("up", "up", "down", "+x", "-x", "+y"))
            : List.of(number(name + " x"), number(name + " y"), number(name + " z") + 1e-3)
                .toString();
    double polarization = warm ? Math.max(0, Math.min(1, 0.5 + number(name + " polarization"))) : 1;
    return "{direction: %s, polarization: %s}".formatted(direction, polarization);
  }

  private String drive(String name, double size) {
    String steady = String.valueOf((float) (size * number(name)));
    return driven && draws.chance(name + " driven", 0.5)
        ? "%s + %s*sin(%s*t + 1)"
            .formatted(
                steady,
                (float) (size * number(name + " swing")),
                (float) (field * number(name + " frequency")))
        : steady;
  }

  /** Returns a number from −1 to 1, which in a symmetric family is a multiple of ½. */
  private double number(String name) {
    return round
        ? draws.oneOf(name, List.of(-1.0, -0.5, 0.0, 0.5, 1.0, 1.0))
        : Math.rint(2e4 * draws.uniform(name)) / 1e4 - 1;
  }
}
