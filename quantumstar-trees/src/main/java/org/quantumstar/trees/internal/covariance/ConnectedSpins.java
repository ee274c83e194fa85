package org.quantumstar.trees.internal.covariance;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.quantumstar.core.internal.graph.BondGraph;
import org.quantumstar.core.internal.graph.CoupledPair;
import org.quantumstar.core.internal.graph.SpinGraph;
import org.quantumstar.core.model.Site;

/**
 * A connected part of a model's graph, with its spins numbered from 0. Each bond has two ends, and
 * the ends are numbered spin by spin, in the order of {@link BondGraph#neighbours}. Immutable.
 */
final class ConnectedSpins {
  private final List<Site> sites;
  private final BondGraph<CoupledPair> bonds;
  private final int[] firstEnd;
  private final int[] opposites;
  private final Damping damping;
  private final RotatingFrames frames;

  /**
   * Cuts a component out of a graph.
   *
   * @param members its spins' numbers in the graph, in rising order
   */
  ConnectedSpins(SpinGraph graph, int[] members) {
    sites = Arrays.stream(members).mapToObj(graph.sites()::get).toList();
    bonds = members.length == graph.sites().size() ? graph.bonds() : among(graph.bonds(), members);
    damping = new Damping(sites);
    frames = new RotatingFrames(sites, bonds, damping);
    firstEnd = new int[members.length + 1];
    for (int spin = 0; spin < members.length; spin++) {
      firstEnd[spin + 1] = firstEnd[spin] + bonds.neighbours(spin).length;
    }
    opposites = new int[ends()];
    int[] next = firstEnd.clone();
    for (int spin = 0, end = 0; spin < members.length; spin++) {
      for (int other : bonds.neighbours(spin)) {
        opposites[end++] = next[other]++;
      }
    }
  }

  private static BondGraph<CoupledPair> among(BondGraph<CoupledPair> whole, int[] members) {
    List<CoupledPair> pairs = new ArrayList<>();
    for (int spin = 0; spin < members.length; spin++) {
      for (int bond : whole.bonds(members[spin])) {
        CoupledPair pair = whole.pairs().get(bond);
        if (pair.first() == members[spin]) {
          int other = Arrays.binarySearch(members, pair.second());
          pairs.add(new CoupledPair(spin, other, pair.forward(), pair.backward()));
        }
      }
    }
    return new BondGraph<>(members.length, pairs);
  }

  List<Site> sites() {
    return sites;
  }

  BondGraph<CoupledPair> bonds() {
    return bonds;
  }

  Damping damping() {
    return damping;
  }

  RotatingFrames frames() {
    return frames;
  }

  int spins() {
    return sites.size();
  }

  int ends() {
    return firstEnd[spins()];
  }

  /** Returns the number of a spin's end of the bond to its first neighbour. */
  int firstEnd(int spin) {
    return firstEnd[spin];
  }

  /** Returns the number of a spin's end of the bond to another, or −1 if they have none. */
  int end(int spin, int other) {
    int place = Arrays.binarySearch(bonds.neighbours(spin), other);
    return place < 0 ? -1 : firstEnd[spin] + place;
  }

  /** Returns the initial ⟨S⟩ of every spin, as x, y and z in turn. */
  double[] initialMeans() {
    return sites.stream()
        .flatMapToDouble(site -> Arrays.stream(site.values().bloch().scalarMultiply(0.5).toArray()))
        .toArray();
  }

  /** Returns the other end of a bond. */
  int opposite(int end) {
    return opposites[end];
  }
}
