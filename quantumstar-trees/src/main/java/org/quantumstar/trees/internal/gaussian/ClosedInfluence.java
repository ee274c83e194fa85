package org.quantumstar.trees.internal.gaussian;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.quantumstar.core.internal.bath.Source;
import org.quantumstar.core.internal.lanes.ComplexArray;
import org.quantumstar.core.internal.recipe.Brood;

/**
 * A Gaussian message on the closed contour, for all times of a grid. It has no scalar, as every τ
 * is 1. The edges' couplings are already applied, per panel length.
 *
 * @param leaves children without children, which are streamed once their parent's frame is known
 * @param bare the other children's Σ K⟨S⟩ at the level L0
 * @param mean the same at G1
 * @param inner those children, each precessing in its own children's G1 means
 * @param turn about the angle by which the errors of their means have turned the parent
 * @param noise about what the errors of their kernels have added to the parent's ⟨S⟩
 */
record ClosedInfluence(
    List<Brood> leaves,
    ComplexArray bare,
    ComplexArray mean,
    @Nullable Link inner,
    Growth turn,
    Growth noise) {
  /** A linked list, so that messages can share their sources. */
  static final class Link {
    private final Source source;
    private final @Nullable Link next;

    Link(Source source, @Nullable Link next) {
      this.source = source;
      this.next = next;
    }
  }

  static ClosedInfluence of(Panels panels, List<Brood> leaves) {
    ComplexArray zero = panels.zero();
    Growth none = Growth.zero(panels.size());
    return new ClosedInfluence(leaves, zero, zero, null, none, none);
  }

  List<Source> sources() {
    List<Source> all = new ArrayList<>();
    for (Link link = inner; link != null; link = link.next) {
      all.add(link.source);
    }
    return all;
  }

  /** Returns this message with so many copies of another. Leaves are repeated by their brood. */
  ClosedInfluence plus(double copies, ClosedInfluence other) {
    Link first = inner;
    for (Source source : other.sources()) {
      first = new Link(source.withWeight(copies * source.weight()), first);
    }
    return new ClosedInfluence(
        Stream.concat(leaves.stream(), other.leaves.stream()).toList(),
        Functions.sum(bare, Functions.times(copies, other.bare)),
        Functions.sum(mean, Functions.times(copies, other.mean)),
        first,
        turn.plus(copies, other.turn),
        noise.plus(copies, other.noise));
  }
}
