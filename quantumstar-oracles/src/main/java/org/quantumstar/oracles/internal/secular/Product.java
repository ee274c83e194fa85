package org.quantumstar.oracles.internal.secular;

import java.util.List;
import org.quantumstar.core.internal.Words;
import org.quantumstar.core.internal.recipe.Copy;
import org.quantumstar.core.internal.recipe.Site;
import org.quantumstar.oracles.internal.Leg;
import org.quantumstar.oracles.internal.Misfit;
import org.quantumstar.oracles.internal.Structure;

/** The product of some spins' amplitudes, as one {@link Branch} per hub level. Not thread-safe. */
final class Product {
  private static final int MOST_PANELS = 4_000_000;

  private final Hub hub;
  private final Stations stations;
  private final List<Hub.Level> levels;
  private final Branch[] branches;
  private final Rotor[] rotors;
  private final PropagatorSeries[] series;
  private final FieldPanel panel = new FieldPanel();

  /** The last spin's first panel, which is a good guess for the next spin's. */
  private double firstPanel = Double.POSITIVE_INFINITY;

  Product(Hub hub, Stations stations) {
    this.hub = hub;
    this.stations = stations;
    levels = hub.levels();
    branches = new Branch[levels.size()];
    rotors = new Rotor[levels.size()];
    series = new PropagatorSeries[levels.size()];
    for (int level = 0; level < levels.size(); level++) {
      branches[level] = new Branch(stations.size());
      rotors[level] = new Rotor(stations, branches[level]);
      series[level] = new PropagatorSeries();
    }
  }

  Branch[] branches() {
    return branches;
  }

  /** Multiplies by the hub's own factor ⟨ψ|U|s⟩⟨s|ψ⟩. */
  void multiplyByHub(Copy root) {
    Site site = new Site(root);
    for (int level = 0; level < rotors.length; level++) {
      rotors[level].start(Spinor.of(site.spinor()), levels.get(level).ket(), 1);
      for (int station = 0; station < stations.size(); station++) {
        branches[level].logAbs[station] += Math.log(levels.get(level).norm());
      }
    }
    propagate(root, site);
  }

  /** Multiplies by the return amplitude of so many identical leaves. */
  void multiplyByLeaf(Copy leaf, double spins) {
    Site site = new Site(leaf);
    Spinor state = Spinor.of(site.spinor());
    for (Rotor rotor : rotors) {
      rotor.start(state, state, spins);
    }
    propagate(leaf, site);
    if (rotors.length == 2) {
      rotors[0].noteDips(rotors[1]);
      rotors[1].noteDips(rotors[0]);
    }
  }

  void multiply(Product other) {
    for (int level = 0; level < branches.length; level++) {
      branches[level].multiply(other.branches[level]);
    }
  }

  private void propagate(Copy copy, Site site) {
    FieldPanel.Source source = hub.source(copy, site);
    boolean driven = Structure.isDriven(copy.entry());
    for (int index = 0; index < stations.legs().size(); index++) {
      Leg leg = stations.legs().get(index);
      if (driven && !leg.isKick()) {
        drive(copy, source, index);
      } else {
        panel.hold(source, leg);
        turnSteadily(index, 0, leg.length());
      }
    }
  }

  private void turnSteadily(int leg, double from, double to) {
    for (int level = 0; level < rotors.length; level++) {
      int sign = hub.sign(levels.get(level), leg);
      rotors[level].turn(
          panel.steady(0, sign), panel.steady(1, sign), panel.steady(2, sign), leg, from, to);
    }
  }

  private void drive(Copy copy, FieldPanel.Source source, int index) {
    Leg leg = stations.legs().get(index);
    double reach = index == 0 ? firstPanel : leg.length();
    double from = 0;
    for (int tried = 0; from < leg.length(); tried++) {
      double parts = Math.ceil((leg.length() - from) / reach);
      double to = parts <= 1 ? leg.length() : from + (leg.length() - from) / parts;
      if (tried > MOST_PANELS || !(to > from)) {
        throw new Misfit(
            "the drives of {} are too fast or too strong to follow near t = "
                + Words.number(leg.time(from)),
            copy);
      }
      if (panel.fit(source, leg, from, to) && cross(index, from, to)) {
        reach = (to - from) * panel.stretch();
        firstPanel = index == 0 && from == 0 ? reach : firstPanel;
        from = to;
      } else {
        reach = (to - from) * 0.6;
      }
    }
  }

  /** Moves all rotors across the fitted panel, unless a series fails to converge. */
  private boolean cross(int leg, double from, double to) {
    for (int level = 0; level < rotors.length && !panel.isSteady(); level++) {
      if (!panel.propagate(hub.sign(levels.get(level), leg), series[level])) {
        return false;
      }
    }
    for (int level = 0; level < rotors.length; level++) {
      rotors[level].admit(panel.error());
      if (!panel.isSteady()) {
        rotors[level].turn(series[level], leg, from, to);
      }
    }
    if (panel.isSteady()) {
      turnSteadily(leg, from, to);
    }
    return true;
  }
}
