package org.quantumstar.oracles.internal.secular;

import java.util.List;
import org.quantumstar.core.model.Site;
import org.quantumstar.core.model.SiteValues;

/** The product of some spins' amplitudes, as one {@link Branch} per hub level. Not thread-safe. */
final class AmplitudeProduct implements LeafStream.Factor<AmplitudeProduct>, FieldPanels.Follower {
  private final List<ConservedAxis.Level> levels;
  private final Branch[] branches;
  private final SpinPropagator[] rotors;
  private final FieldPanels course;

  AmplitudeProduct(ConservedAxis hub, SampleTimes stations) {
    levels = hub.levels();
    branches = new Branch[levels.size()];
    rotors = new SpinPropagator[levels.size()];
    for (int level = 0; level < levels.size(); level++) {
      branches[level] = new Branch(stations.size());
      rotors[level] = new SpinPropagator(stations, branches[level]);
    }
    int[] signs = levels.stream().mapToInt(ConservedAxis.Level::sign).toArray();
    course = new FieldPanels(hub, stations.legs(), signs, this);
  }

  Branch[] branches() {
    return branches;
  }

  /** Multiplies by the hub's own factor ⟨s|ρ U|s⟩. */
  void multiplyByHub(Site root) {
    for (int index = 0; index < rotors.length; index++) {
      ConservedAxis.Level level = levels.get(index);
      rotors[index].start(level.bra(), level.ket(), level.polarization(), 1);
      for (int station = 0; station < branches[index].logAbs.length; station++) {
        branches[index].logAbs[station] += Math.log(level.norm());
      }
    }
    course.run(root, root.values());
  }

  @Override
  public void multiplyByLeaf(Site leaf, double spins) {
    SiteValues site = leaf.values();
    SpinKet state = SpinKet.of(site.spinor());
    double polarization = site.polarization();
    for (SpinPropagator rotor : rotors) {
      rotor.start(state, state, polarization, spins);
    }
    course.run(leaf, site);
    if (rotors.length == 2) {
      rotors[0].noteDips(rotors[1]);
      rotors[1].noteDips(rotors[0]);
    }
  }

  @Override
  public void multiply(AmplitudeProduct other) {
    for (int level = 0; level < branches.length; level++) {
      branches[level].multiply(other.branches[level]);
    }
  }

  @Override
  public void admit(double stateError) {
    for (SpinPropagator rotor : rotors) {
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
