package org.quantumstar.trees.kit;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.quantumstar.core.model.Kick;
import org.quantumstar.core.model.Spin;
import org.quantumstar.core.model.State;

/** Driven, anisotropic spins that a seed and a label decide, for a window of length 1.2. */
record RandomSpins(long seed) {
  static final double END = 1.2;

  /** Returns a spin with a smooth drive, and by chance a pulse or a kick. */
  Spin root(String label) {
    return root(label, label);
  }

  private Spin root(String name, String label) {
    SplittableRandom random = random(label);
    String[] field = new String[3];
    Arrays.setAll(
        field,
        axis ->
            "%s + %s*sin(%s*t + 1)"
                .formatted(
                    random.nextDouble(-0.4, 0.4), random.nextDouble(0.3), random.nextDouble(3)));
    int extra = random.nextInt(4);
    Spin spin =
        Spin.named(name)
            .state(State.angles(random.nextDouble(3), random.nextDouble(6)))
            .field(field[0] + (extra == 0 ? " + 0.7*step(t - 0.6)" : ""), field[1], field[2]);
    return extra == 1 ? spin.kick(Kick.at(0.6, 1, 1, 0, 0.5)) : spin;
  }

  /** Returns such a spin, whose coupling has nine entries of up to a size. One is driven. */
  Spin child(String label, String parent, double size) {
    return copy(label, label, parent, size);
  }

  /** Returns the same under another name. */
  Spin copy(String name, String label, String parent, double size) {
    SplittableRandom random = random("K" + label);
    String[] coupling = new String[9];
    Arrays.setAll(coupling, k -> String.valueOf(size * random.nextDouble(-1, 1)));
    coupling[random.nextInt(9)] += " * cos(2*t)";
    return root(name, label).parent(parent).coupling(coupling);
  }

  private SplittableRandom random(String label) {
    return new SplittableRandom(seed * 1_000_003L + label.hashCode());
  }
}
