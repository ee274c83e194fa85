package org.quantumstar.oracles.internal.statevector;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.quantumstar.core.model.Bond;
import org.quantumstar.core.model.Site;

/** Finds the {@link Component}s of a model whose bonds form loops. Used once. */
final class ComponentSearch {
  private final List<Site> sites;
  private final Map<Site, List<Bond>> incident = new HashMap<>();

  /** The place of each spin in its component, once it has one. */
  private final Map<Site, Integer> places = new HashMap<>();

  ComponentSearch(List<Site> sites, Stream<Bond> bonds) {
    this.sites = sites;
    bonds
        .filter(bond -> !Coupling.vanishes(bond.isDriven(), bond::values))
        .forEachOrdered(
            bond -> {
              at(bond.first()).add(bond);
              at(bond.second()).add(bond);
            });
  }

  private List<Bond> at(Site site) {
    return incident.computeIfAbsent(site, key -> new ArrayList<>());
  }

  /** Returns the components, that of the first site first, up to one that overflows. */
  List<Component> components() {
    List<Component> components = new ArrayList<>();
    for (Site site : sites) {
      if (!places.containsKey(site)) {
        Component component = around(site);
        components.add(component);
        if (component.overflows()) {
          break;
        }
      }
    }
    return components;
  }

  private Component around(Site first) {
    Component component = new Component(new ArrayList<>(), new ArrayList<>(), 1);
    place(first, component);
    for (int next = 0; next < component.groups().size() && !component.overflows(); next++) {
      Site site = component.groups().get(next).site();
      for (Bond bond : at(site)) {
        Coupling coupling =
            new Coupling(
                place(bond.first(), component),
                place(bond.second(), component),
                bond.isDriven(),
                bond::values);
        if (coupling.first() == next) {
          component.bonds().add(coupling);
        }
      }
    }
    return component;
  }

  private int place(Site site, Component component) {
    return places.computeIfAbsent(
        site,
        key -> {
          component.groups().add(CollectiveSpin.of(site, Node.NO_PARENT, 1));
          return component.groups().size() - 1;
        });
  }
}
