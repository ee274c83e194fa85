package org.quantumstar.oracles;

import java.util.Random;
import org.quantumstar.core.model.Model;

/** Seeded models with spins of mixed sizes, qubit levels, quadratic terms, kicks and loops. */
final class RandomGraphs {
  private final Random random;
  private final boolean kicked;

  RandomGraphs(long seed, boolean kicked) {
    random = new Random(seed);
    this.kicked = kicked;
  }

  /** Returns three or four spins. A sequence, if one is given, goes to the first and the last. */
  Model model(String sequence) {
    return Oracles.parse(text(sequence));
  }

  /** Returns the file of such a model. */
  String text(String sequence) {
    int spins = 3 + random.nextInt(2);
    StringBuilder text = new StringBuilder("time: {at: [0, 0.4, 1, 1.6]}\nspins:\n");
    for (int spin = 0; spin < spins; spin++) {
      text.append("  - name: s")
          .append(spin)
          .append('\n')
          .append(entry(spin == 3 ? 2 : 2 + random.nextInt(3)));
      if (spin > 0) {
        text.append("    parent: s0\n    coupling: ")
            .append(random.nextInt(5) == 0 ? "0" : coupling())
            .append('\n');
      }
      if (!sequence.isEmpty() && (spin == 0 || spin == spins - 1)) {
        text.append("    sequence: ").append(spin == 0 ? sequence : "hahn").append('\n');
      }
    }
    text.append("bonds:\n");
    for (int bond = 0; bond < 2; bond++) {
      text.append(
          "  - {between: [s%d, s1], coupling: %s}\n"
              .formatted(2 + random.nextInt(spins - 2), coupling()));
    }
    return text.toString();
  }

  private String entry(int levels) {
    StringBuilder text = new StringBuilder("    spin: %d/2\n".formatted(levels - 1));
    boolean qubit = levels > 2 && random.nextBoolean();
    double spin = (levels - 1) / 2.0;
    if (qubit) {
      int up = random.nextInt(levels);
      text.append(
          "    levels: [%s, %s]\n"
              .formatted(spin - up, spin - (up + 1 + random.nextInt(levels - 1)) % levels));
    }
    String angles = "theta: %s, phi: %s".formatted(1.5 + number(), 3 * number());
    text.append("    state: ")
        .append(
            switch (random.nextInt(5)) {
              case 0 -> "mixed";
              case 1 -> "{" + angles + ", polarization: 0.6}";
              case 2 -> qubit ? "down" : "{direction: +y, m: " + (spin - 1) + "}";
              default -> "{" + angles + "}";
            })
        .append('\n');
    text.append(
        kicked && random.nextBoolean()
            ? "    field: [\"%s*step(t - 0.7)\", 0, %s]\n".formatted(number(), number())
            : "    field: " + vector() + "\n");
    if (random.nextBoolean()) {
      double xz = number();
      text.append(
          "    quadratic: [[%s, 0.1, %s], [0.1, 0, 0], [%s, 0, %s]]\n"
              .formatted(number(), xz, xz, number()));
    }
    if (kicked && random.nextBoolean()) {
      text.append(
          "    kicks: [{at: %s, axis: %s, angle: %s}]\n"
              .formatted(random.nextBoolean() ? 0.5 : 1, vector(), 3 * number()));
    }
    return text.toString();
  }

  private String coupling() {
    return random.nextInt(3) == 0
        ? "[0, 0, " + number() + "]"
        : "[%s, %s, %s]".formatted(vector(), vector(), vector());
  }

  private String vector() {
    return "[%s, %s, %s]".formatted(number(), number(), number());
  }

  private double number() {
    return Math.round(random.nextDouble(-800, 800)) / 1000.0;
  }
}
