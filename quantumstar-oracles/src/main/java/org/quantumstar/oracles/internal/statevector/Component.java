package org.quantumstar.oracles.internal.statevector;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.ObjLongConsumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.quantumstar.core.internal.support.ErrorText;
import org.quantumstar.core.model.Bond;
import org.quantumstar.core.model.Feature;
import org.quantumstar.core.model.Siblings;
import org.quantumstar.core.model.Site;
import org.quantumstar.core.model.SpinSystem;
import org.quantumstar.oracles.internal.AmplitudeSeries;
import org.quantumstar.oracles.internal.NotApplicableException;
import org.quantumstar.oracles.internal.Timeline;

/**
 * Spins that are coupled to one another and to no other spin.
 *
 * @param groups parents first
 * @param bonds the couplings beyond those to parents
 * @param repeats how many identical components this one stands for
 */
public record Component(List<CollectiveSpin> groups, List<Coupling> bonds, double repeats) {
  private static final int MOST_COMPONENTS = 100_000;

  /** No state vector holds so many groups. */
  private static final int MOST_GROUPS = 64;

  /**
   * Cuts a model wherever a coupling is steady and zero. If a component {@link #overflows}, the
   * search ends, and the list holds only what was found so far.
   *
   * @param merged whether the identical leaves of a star form one group
   * @throws NotApplicableException if there are too many different components
   */
  public static List<Component> list(SpinSystem system, boolean merged) {
    if (system.features().contains(Feature.LOOPS)) {
      return ofGraph(system);
    }
    List<Component> components = new ArrayList<>(List.of(under(system.root(), 1)));
    for (int next = 0; next < components.size(); next++) {
      Component component = components.get(next);
      component.grow(
          merged,
          (top, alike) -> {
            components.add(under(top, component.repeats * (double) alike));
            if (components.size() > MOST_COMPONENTS) {
              throw new NotApplicableException(
                  "it has more than the limit of %s different uncoupled parts"
                      .formatted(ErrorText.number(MOST_COMPONENTS)));
            }
          });
      if (component.overflows()) {
        break;
      }
    }
    return components;
  }

  /** Returns the first component of that list, however many others there are. */
  public static Component ofRoot(SpinSystem system, boolean merged) {
    return system.features().contains(Feature.LOOPS)
        ? ofGraph(system).get(0)
        : rootedTree(system, merged);
  }

  private static Component rootedTree(SpinSystem system, boolean merged) {
    return under(system.root(), 1).grow(merged, (top, alike) -> {});
  }

  private static List<Component> ofGraph(SpinSystem system) {
    Component tree = rootedTree(system, false);
    if (tree.overflows()) {
      return List.of(tree);
    }
    List<Site> sites = system.sites().limit(MOST_COMPONENTS + 1).toList();
    if (sites.size() > MOST_COMPONENTS) {
      throw new NotApplicableException(
          "it has loops, and more than the limit of %s spins"
              .formatted(ErrorText.number(MOST_COMPONENTS)));
    }
    return new ComponentSearch(sites, system.bonds()).components();
  }

  private static Component under(Site top, double repeats) {
    return new Component(
        new ArrayList<>(List.of(CollectiveSpin.of(top, Node.NO_PARENT, 1))), List.of(), repeats);
  }

  /** Adds the descendants that are coupled, and hands over those that start other components. */
  private Component grow(boolean merged, ObjLongConsumer<Site> others) {
    for (int index = 0; index < groups.size() && !overflows(); index++) {
      for (Siblings siblings : groups.get(index).site().children()) {
        adopt(siblings, index, merged, others);
      }
    }
    return this;
  }

  private void adopt(Siblings siblings, int parent, boolean merged, ObjLongConsumer<Site> others) {
    long alike = siblings.multiplicity();
    siblings
        .distinct()
        .takeWhile(site -> !overflows())
        .forEach(
            site -> {
              if (Coupling.vanishes(site.hasDrivenCoupling(), site::values)) {
                others.accept(site, alike);
              } else if (merged && CollectiveSpin.canMerge(site)) {
                groups.add(CollectiveSpin.of(site, parent, alike));
              } else {
                for (long k = 0; k < alike && !overflows(); k++) {
                  groups.add(CollectiveSpin.of(site, parent, 1));
                }
              }
            });
  }

  /** Returns a site of each group. */
  public List<Site> sites() {
    return groups.stream().map(CollectiveSpin::site).toList();
  }

  /** Returns every term of second order in the spins. */
  public List<Coupling> couplings() {
    List<Coupling> all = new ArrayList<>();
    for (int k = 0; k < groups.size(); k++) {
      Site site = groups.get(k).site();
      if (groups.get(k).parent() != Node.NO_PARENT) {
        all.add(new Coupling(groups.get(k).parent(), k, site.hasDrivenCoupling(), site::values));
      }
      if (site.hasQuadraticTerm()) {
        all.add(new Coupling(k, k, site.hasDrivenField(), () -> site.values()::quadratic));
      }
    }
    all.addAll(bonds);
    return all;
  }

  /** Returns whether the component has more groups than it lists. */
  public boolean overflows() {
    return groups.size() > MOST_GROUPS;
  }

  double spins() {
    return groups.stream().mapToDouble(group -> (double) group.spins()).sum();
  }

  /** Returns log₂ of the number of amplitudes in a pure state. */
  public double bits() {
    return bits(CollectiveSpin::levels);
  }

  /** Returns log₂ of the number of amplitudes in {@link #purified}. */
  double purifiedBits() {
    return bits(group -> group.purifiedSize(negligible()));
  }

  private double bits(ToDoubleFunction<CollectiveSpin> levels) {
    return groups.stream().mapToDouble(levels).map(Math::log).sum() / Math.log(2);
  }

  /** Returns the space that purifies the component's state, but for a weight below rounding. */
  HilbertSpace purified() {
    Function<CollectiveSpin, Node> node =
        group -> group.node(new Levels(group.sectors(negligible()).multiplets()));
    return new HilbertSpace(
        new StateLayout(groups.stream().map(node).toList(), couplings(), false));
  }

  private double negligible() {
    return AmplitudeSeries.ROUNDING / 2 / groups.size();
  }

  /** Returns a rough bound on ∫‖H‖ dt, kicks included. */
  public double normIntegral(Timeline timeline) {
    List<Node> nodes =
        groups.stream()
            .map(group -> group.node(Levels.coherent((long) group.levels() - 1)))
            .toList();
    return new HilbertSpace(new StateLayout(nodes, couplings(), false)).normIntegral(timeline);
  }

  /**
   * Returns all spins of a model, coupled or not, in their order; or the first few, if it {@link
   * #overflows}.
   */
  public static Component whole(SpinSystem system) {
    List<Site> sites = system.sites().limit(MOST_GROUPS + 1).toList();
    Stream<Bond> bonds = sites.size() > MOST_GROUPS ? Stream.empty() : system.bonds();
    return new Component(
        sites.stream().map(site -> CollectiveSpin.of(site, Node.NO_PARENT, 1)).toList(),
        bonds
            .map(
                bond ->
                    new Coupling(
                        sites.indexOf(bond.first()),
                        sites.indexOf(bond.second()),
                        bond.isDriven(),
                        bond::values))
            .toList(),
        1);
  }
}
