package org.quantumstar.trees.internal.gaussian;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.quantumstar.core.internal.bath.ChildField;
import org.quantumstar.core.internal.simd.ComplexArray;
import org.quantumstar.core.internal.time.NodeVector;
import org.quantumstar.core.internal.vertex.SharedGrid;
import org.quantumstar.core.model.Siblings;

/**
 * A Gaussian message on the closed contour, for all times of a grid. It has no scalar, as every τ
 * is 1. The edges' couplings are already applied, per panel length.
 *
 * @param leaves children without children, which are streamed once their parent's frame is known
 * @param bare the other children's Σ K⟨S⟩ at the level L0
 * @param mean the same at G1
 * @param inner the fields of those children
 */
public record ClosedInfluence(
    List<Siblings> leaves,
    ComplexArray bare,
    ComplexArray mean,
    @Nullable Link inner,
    InheritedError error) {
  /** A linked list, so that messages can share their child fields. */
  static final class Link {
    private final ChildField childField;
    private final @Nullable Link next;

    Link(ChildField childField, @Nullable Link next) {
      this.childField = childField;
      this.next = next;
    }
  }

  static ClosedInfluence of(SharedGrid shared, List<Siblings> leaves) {
    ComplexArray zero = shared.zero();
    return new ClosedInfluence(leaves, zero, zero, null, InheritedError.zero(shared.size()));
  }

  /** Returns a message that has no leaves, and whose mean is the same at all levels. */
  public static ClosedInfluence of(
      ComplexArray mean, List<ChildField> fields, InheritedError error) {
    Link first = null;
    for (ChildField field : fields) {
      first = new Link(field, first);
    }
    return new ClosedInfluence(List.of(), mean, mean, first, error);
  }

  public List<ChildField> childFields() {
    List<ChildField> all = new ArrayList<>();
    for (Link link = inner; link != null; link = link.next) {
      all.add(link.childField);
    }
    return all;
  }

  /**
   * Returns this message with so many copies of another. Leaves are repeated by their group of
   * siblings.
   */
  ClosedInfluence plus(double copies, ClosedInfluence other) {
    Link first = inner;
    for (ChildField childField : other.childFields()) {
      first = new Link(childField.withWeight(copies * childField.weight()), first);
    }
    return new ClosedInfluence(
        Stream.concat(leaves.stream(), other.leaves.stream()).toList(),
        NodeVector.sum(bare, NodeVector.times(copies, other.bare)),
        NodeVector.sum(mean, NodeVector.times(copies, other.mean)),
        first,
        error.plus(copies, other.error));
  }
}
