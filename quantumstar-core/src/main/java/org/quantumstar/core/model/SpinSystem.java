package org.quantumstar.core.model;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * A model as a solver reads it: its sites, the bonds between them, and the segments of time over
 * which they evolve. Get it from {@link Model#system}.
 *
 * <pre>H(t) = Σ_sites (b(t)·S + SᵀQ(t)S) + Σ_bonds S_firstᵀ K(t) S_second</pre>
 *
 * <p>Here ħ = 1. For a star of spins ½, this is the paper's driven Hamiltonian, Eq. (4).
 *
 * <p>Nothing is stored per spin. Sites are made when they are asked for, so a bath of millions
 * costs no memory. A solver for small models takes {@link #sites} and {@link #bonds}. A solver for
 * large ones goes down from the {@link #root} by {@link Site#children}, and can then solve
 * identical copies once.
 *
 * <p>Only the library implements this interface and those that it hands out. Later releases may add
 * methods to them. Immutable and thread-safe.
 */
public interface SpinSystem {
  /** Returns the features that the model uses. The first call may visit every distinct spin. */
  Set<Feature> features();

  /** Returns a site that has a feature, if the model uses it. */
  Optional<Site> siteWith(Feature feature);

  /** Returns the root, which is the spin that {@code observe} reads. */
  Site root();

  /** Returns every site, identical copies included. Each comes before its children. */
  Stream<Site> sites();

  /**
   * Returns every bond: those from parents to their children, in the order of {@link #sites}, and
   * then the {@link #furtherBonds}.
   */
  Stream<Bond> bonds();

  /**
   * Returns the bonds that are not to a parent. Several on one pair add. There are none without
   * {@link Feature#LOOPS}: bonds that form a tree are given as that tree, however they were
   * written.
   */
  Stream<Bond> furtherBonds();

  /** Returns whether every drive is known to be constant on each of the {@link #segments}. */
  boolean isSteadyOnSegments();

  /**
   * Returns the times at which a drive is not smooth or a kick acts, in rising order. The first is
   * always 0, and the last is the latest output time.
   */
  List<Breakpoint> breakpoints();

  /**
   * Returns the evolution from 0 to a time, cut at every breakpoint. It includes the kicks at that
   * time, to within {@link Breakpoint#SAME_INSTANT}.
   *
   * @throws IllegalArgumentException if the time is negative or after the latest output time
   */
  default List<Segment> segments(double time) {
    return Segment.upTo(time, breakpoints());
  }

  /** Takes the groups of siblings that {@link #walk} finds. */
  @FunctionalInterface
  interface Visitor {
    /**
     * Takes one group.
     *
     * @param size the same as {@link Siblings#size}, which may be slow to compute
     * @param parents the number of identical parents that each have such a group
     */
    void visit(Siblings siblings, long size, double parents);
  }

  /**
   * Visits every group of siblings that is not empty. Identical subtrees are visited once, and the
   * groups of one parent follow one another. A deep tree takes no call stack.
   */
  void walk(Visitor visitor);
}
