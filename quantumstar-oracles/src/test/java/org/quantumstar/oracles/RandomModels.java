package org.quantumstar.oracles;

import java.util.SplittableRandom;
import org.quantumstar.core.model.Kick;
import org.quantumstar.core.model.Model;
import org.quantumstar.core.model.ModelBuilder;
import org.quantumstar.core.model.Spin;
import org.quantumstar.core.model.State;

/** Seeded families of small models, one for each structure that an oracle knows. */
public final class RandomModels {
  private final SplittableRandom random;

  /** How many more spins or groups may be mixed. */
  private int mixed;

  public RandomModels(long seed) {
    random = new SplittableRandom(seed);
  }

  /** Returns a source of models in which up to so many states are mixed. */
  static RandomModels warm(long seed, int mostMixed) {
    RandomModels models = new RandomModels(seed);
    models.mixed = mostMixed;
    return models;
  }

  /** A star with one isotropic coupling and no field, its leaves aligned or not. */
  public Model homogeneous(boolean aligned) {
    ModelBuilder model = window(40).spin(Spin.named("hub").state(state()));
    double coupling = number();
    State common = state();
    for (int group = random.nextInt(1, 4); group > 0; group--) {
      model = model.spin(leaves(group).state(aligned ? common : state()).coupling(coupling));
    }
    return model.build();
  }

  /** A polarised bath with unequal couplings, and all fields along it. */
  Model gaudin() {
    double[] n = direction();
    ModelBuilder model = window(25).spin(along(Spin.named("hub").state(state()), n, "" + number()));
    for (int group = random.nextInt(1, 4); group > 0; group--) {
      Spin leaves = leaves(group).state(State.along(n[0], n[1], n[2]));
      model =
          model.spin(
              along(leaves, n, "" + number()).coupling(number() + " + 0.2*index*" + group % 2));
    }
    return model.build();
  }

  /** A hub that keeps its spin along some axis, but for π kicks, among driven leaves or not. */
  Model secular() {
    boolean driven = random.nextBoolean();
    boolean tilted = random.nextBoolean();
    double[] n = tilted ? direction() : new double[] {0, 0, 1};
    State start = !tilted && random.nextBoolean() ? State.angles(Math.PI / 2, number()) : state();
    Spin hub = along(Spin.named("hub").state(start), n, drive(driven));
    if (random.nextBoolean()) {
      hub = hub.kick(Kick.at(0.7, n[1], -n[0] + (tilted ? 0 : 1), 0, Math.PI).repeated(1.3, 3));
      hub = hub.kick(Kick.at(2, n[0], n[1], n[2], 5 * number()));
    }
    ModelBuilder model = window(10).spin(hub);
    for (int group = random.nextInt(1, 4); group > 0; group--) {
      String[] k = {drive(driven), drive(false), drive(driven)};
      String[] coupling = new String[9];
      for (int entry = 0; entry < 9; entry++) {
        coupling[entry] = "2*(" + n[entry / 3] + ")*(" + k[entry % 3] + ")";
      }
      model = model.spin(dressed(leaves(group), driven).coupling(coupling));
    }
    return model.build();
  }

  /** A star of groups of identical leaves, with any drives. */
  public Model groups() {
    ModelBuilder model = window(5).spin(dressed(Spin.named("hub"), true));
    for (int group = random.nextInt(1, 4); group > 0; group--) {
      model = model.spin(coupled(dressed(leaves(group), true), true));
    }
    return model.build();
  }

  /** A tree of so many spins, without any symmetry. */
  public Model tree(int spins, boolean driven) {
    ModelBuilder model = window(8).spin(dressed(Spin.named("s0"), driven));
    for (int spin = 1; spin < spins; spin++) {
      Spin child = Spin.named("s" + spin).parent("s" + random.nextInt(spin));
      model = model.spin(coupled(dressed(child, driven), driven));
    }
    return model.build();
  }

  private ModelBuilder window(double longest) {
    return Model.builder().end(random.nextDouble(0.1, longest)).samples(random.nextInt(2, 7));
  }

  private Spin leaves(int group) {
    return Spin.named("group" + group).parent("hub").count(random.nextInt(1, 4));
  }

  private Spin dressed(Spin spin, boolean driven) {
    Spin dressed = spin.state(state()).field(drive(driven), drive(driven), drive(driven));
    return driven && random.nextInt(4) == 0
        ? dressed.kick(Kick.at(random.nextDouble(3), number(), number(), 1, 7 * number()))
        : dressed;
  }

  private Spin coupled(Spin spin, boolean driven) {
    String[] coupling = new String[9];
    for (int entry = 0; entry < 9; entry++) {
      coupling[entry] = drive(driven && entry % 2 == 0);
    }
    return spin.coupling(coupling);
  }

  private static Spin along(Spin spin, double[] axis, String size) {
    String times = "(" + size + ")*";
    return spin.field(times + axis[0], times + axis[1], times + axis[2]);
  }

  private String drive(boolean driven) {
    return switch (driven ? random.nextInt(6) : 0) {
      case 1, 2 -> number() + " + " + number() + "*sin(" + 6 * number() + "*t + 1)";
      case 3 -> number() + "*pulse(t, 0.4, " + random.nextDouble(0.5, 3) + ")";
      case 4 -> 3 * number() + "*gauss(t, 1, " + random.nextDouble(0.02, 0.5) + ")";
      default -> "" + number();
    };
  }

  private double number() {
    return random.nextDouble(-1, 1);
  }

  private double[] direction() {
    double z = number();
    double azimuth = Math.PI * number();
    double radius = Math.sqrt(1 - z * z);
    return new double[] {radius * Math.cos(azimuth), radius * Math.sin(azimuth), z};
  }

  private State state() {
    State pure = State.angles(Math.acos(number()), Math.PI * number());
    if (mixed == 0 || random.nextInt(3) == 0) {
      return pure;
    }
    mixed--;
    return pure.polarized(random.nextInt(3) == 0 ? 0 : random.nextDouble());
  }
}
