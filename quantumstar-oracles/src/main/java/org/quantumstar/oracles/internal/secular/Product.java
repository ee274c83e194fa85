package org.quantumstar.oracles.internal.secular;

import java.util.List;
import org.quantumstar.core.internal.recipe.Copy;
import org.quantumstar.core.internal.recipe.Site;

/** The product of some spins' amplitudes, as one {@link Branch} per hub level. Not thread-safe. */
final class Product implements Leaves.Factor<Product>, Course.Follower {
  private final List<Hub.Level> levels;
  private final Branch[] branches;
  private final Rotor[] rotors;
  private final Course course;

  Product(Hub hub, Stations stations) {
    levels = hub.levels();
    branches = new Branch[levels.size()];
    rotors = new Rotor[levels.size()];
    for (int level = 0; level < levels.size(); level++) {
      branches[level] = new Branch(stations.size());
      rotors[level] = new Rotor(stations, branches[level]);
    }
    int[] signs = levels.stream().mapToInt(Hub.Level::sign).toArray();
    course = new Course(hub, stations.legs(), signs, this);
  }

  Branch[] branches() {
    return branches;
  }

  /** Multiplies by the hub's own factor ⟨s|ρ U|s⟩. */
  void multiplyByHub(Copy root) {
    for (int index = 0; index < rotors.length; index++) {
      Hub.Level level = levels.get(index);
      rotors[index].start(level.bra(), level.ket(), level.polarization(), 1);
      for (int station = 0; station < branches[index].logAbs.length; station++) {
        branches[index].logAbs[station] += Math.log(level.norm());
      }
    }
    course.run(root, new Site(root));
  }

  @Override
  public void multiplyByLeaf(Copy leaf, double spins) {
    Site site = new Site(leaf);
    Spinor state = Spinor.of(site.spinor());
    double polarization = site.polarization();
    for (Rotor rotor : rotors) {
      rotor.start(state, state, polarization, spins);
    }
    course.run(leaf, site);
    if (rotors.length == 2) {
      rotors[0].noteDips(rotors[1]);
      rotors[1].noteDips(rotors[0]);
    }
  }

  @Override
  public void multiply(Product other) {
    for (int level = 0; level < branches.length; level++) {
      branches[level].multiply(other.branches[level]);
    }
  }

  @Override
  public void admit(double stateError) {
    for (Rotor rotor : rotors) {
      rotor.admit(stateError);
    }
  }

  @Override
  public void turn(double[][] fields, int leg, double from, double to) {
    for (int level = 0; level < rotors.length; level++) {
      rotors[level].turn(fields[level][0], fields[level][1], fields[level][2], leg, from, to);
    }
  }

  @Override
  public void turn(PropagatorSeries[] series, int leg, double from, double to) {
    for (int level = 0; level < rotors.length; level++) {
      rotors[level].turn(series[level], leg, from, to);
    }
  }
}
