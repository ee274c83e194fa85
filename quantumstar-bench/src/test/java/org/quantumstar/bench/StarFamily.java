package org.quantumstar.bench;

import java.util.SplittableRandom;
import org.quantumstar.core.model.Kick;
import org.quantumstar.core.model.Model;
import org.quantumstar.core.model.ModelBuilder;
import org.quantumstar.core.model.Spin;
import org.quantumstar.core.model.State;

/** Stars of a few different leaves or of two large groups, from weakly to strongly coupled. */
final class StarFamily {
  private final SplittableRandom random;
  private final boolean driven;
  private final boolean isotropic;
  private final double end;

  StarFamily(long seed) {
    random = new SplittableRandom(seed);
    driven = random.nextBoolean();
    isotropic = random.nextBoolean();
    end = logUniform(0.5, 16);
  }

  Model star() {
    boolean grouped = random.nextBoolean();
    int entries = grouped ? 2 : random.nextInt(1, 8);
    int count = grouped ? random.nextInt(2, 17) : 1;
    double strength = logUniform(0.1, 4) / (entries * count);
    // One star in three has a spin whose own amplitude all but vanishes at the third time.
    int vanishing = random.nextInt(3) == 0 ? random.nextInt(2) : -1;
    Spin hub = spin("hub", vanishing == 0);
    if (driven && random.nextInt(4) == 0) {
      hub.kick(Kick.at(end * random.nextDouble(), number(), number(), 1, 3 * number()));
    }
    ModelBuilder model = Model.builder().spin(hub).at(end / 8, end / 4, end / 2, 0.75 * end, end);
    for (int entry = 1; entry <= entries; entry++) {
      Spin leaf = spin("leaf" + entry, vanishing == entry).parent("hub");
      model.spin(leaf.count(vanishing == entry ? 1 : count).coupling(coupling(strength)));
    }
    return model.build();
  }

  /**
   * Returns a star with mixed spins. One in two is as experiments are: all fields along z, the hub
   * perhaps in resonance with the leaves, an axial coupling, and perhaps an echo.
   */
  Model warmStar() {
    boolean axial = random.nextBoolean();
    int entries = random.nextInt(1, 4);
    int count = entries == 1 ? (int) logUniform(1, 40) : random.nextInt(1, entries == 2 ? 6 : 3);
    double strength = logUniform(0.1, 6) / (end * Math.sqrt(entries * count));
    double larmor = random.nextInt(3) * logUniform(0.5, 15) / end;
    Spin hub =
        axial ? Spin.named("hub").field(0, 0, larmor * random.nextInt(3)) : spin("hub", false);
    hub.state(warm(random.nextBoolean()));
    if (random.nextInt(3) == 0) {
      hub.kick(Kick.at(end / 2, 1, 0, 0, Math.PI));
    }
    ModelBuilder model = Model.builder().spin(hub).at(end / 8, end / 4, end / 2, 0.75 * end, end);
    for (int entry = 1; entry <= entries; entry++) {
      Spin leaf = spin("leaf" + entry, false).coupling(coupling(strength));
      if (axial) {
        double across = strength * random.nextInt(2);
        leaf.field(0, 0, larmor).coupling(across, across, 2 * strength * number());
      }
      model.spin(leaf.parent("hub").count(count).state(warm(axial && random.nextInt(4) > 0)));
    }
    return model.build();
  }

  private State warm(boolean vertical) {
    double theta = vertical ? Math.PI * random.nextInt(2) : Math.acos(number());
    return State.angles(theta, Math.PI * number())
        .polarized(Math.max(0, Math.min(1, 0.5 + number())));
  }

  private Spin spin(String name, boolean vanishing) {
    Spin spin = Spin.named(name);
    if (vanishing) {
      double tilt = number() * logUniform(1e-4, 0.1);
      return spin.state(State.angles(Math.PI / 2 + tilt, 3 * number()))
          .field(0, 0, 2 * Math.PI / end);
    }
    double size = logUniform(0.03, 1);
    return spin.state(State.angles(Math.acos(number()), Math.PI * number()))
        .field(drive(0, size), drive(0, size), drive(0, size));
  }

  private String[] coupling(double strength) {
    String[] entries = new String[isotropic ? 1 : 9];
    for (int k = 0; k < entries.length; k++) {
      entries[k] = drive(k % 4 == 0 ? strength : 0, strength / 2);
    }
    return entries;
  }

  private String drive(double mean, double size) {
    String wave = " + " + size * number() + "*sin(" + 3 * number() + "*t + " + number() + ")";
    return (mean + size * number()) + (driven ? wave : "");
  }

  private double number() {
    return random.nextDouble(-1, 1);
  }

  private double logUniform(double least, double most) {
    return least * Math.pow(most / least, random.nextDouble());
  }
}
