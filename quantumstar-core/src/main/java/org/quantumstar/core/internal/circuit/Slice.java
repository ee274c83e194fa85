package org.quantumstar.core.internal.circuit;

import java.util.List;

/**
 * One layer of the circuit: half a step of the root, each pair gate, and the other half step. The
 * kicks of an instant form a layer of their own, with no width.
 *
 * @param time the midpoint, at which drives are evaluated; or the instant of the kicks
 * @param width Δt
 * @param reversed whether the pair gates act in the reverse of their order
 * @param coupling about the largest field that any spin feels from its children
 * @param kicks the places, in any spin's list of kicks, of the items that act
 */
public record Slice(
    double time, double width, boolean reversed, double coupling, List<Integer> kicks) {
  public boolean isKick() {
    return !kicks.isEmpty();
  }
}
