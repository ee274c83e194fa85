package org.quantumstar.core.internal.circuit;

import java.util.List;

/**
 * One layer of the circuit: half a step of the root, each pair gate, and the other half step. The
 * kicks of an instant join an exact slice, or else form a layer of their own, with no width. A
 * spin's kicks are part of the gate with its parent. That is its first gate on a reversed slice and
 * its last on any other, so they act at the start of the one and at the end of the other.
 *
 * @param time when drives are evaluated: the midpoint, or any time within an exact slice
 * @param width Δt
 * @param reversed whether the pair gates act in the reverse of their order
 * @param coupling about the largest field that any spin feels from its children
 * @param kicks the places, in any spin's list of kicks, of the items that act
 * @param kickTime the instant of the kicks
 * @param exact whether the gates commute, so that the slice may be of any width
 */
public record Slice(
    double time,
    double width,
    boolean reversed,
    double coupling,
    List<Integer> kicks,
    double kickTime,
    boolean exact) {
  /** Creates a Trotter slice with no kicks, or a layer of kicks with no width. */
  public Slice(double time, double width, boolean reversed, double coupling, List<Integer> kicks) {
    this(time, width, reversed, coupling, kicks, time, false);
  }

  /** Returns whether the layer has nothing but kicks. */
  public boolean isKick() {
    return width == 0 && !kicks.isEmpty();
  }

  /** Returns this exact slice with a layer of kicks that comes just before or after it. */
  Slice with(Slice layer) {
    return new Slice(time, width, layer.time < time, coupling, layer.kicks, layer.time, true);
  }

  /** Returns this exact slice with a later end. Its drives are still read at the same time. */
  Slice longerBy(double duration) {
    return new Slice(time, width + duration, reversed, coupling, kicks, kickTime, exact);
  }
}
