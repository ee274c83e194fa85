package org.quantumstar.core.internal.bath;

import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * Weighted children that stand for all on the closed contour.
 *
 * @param whole whether they are all that matter
 */
public record PickedChildren(List<Child> children, boolean whole) {
  /**
   * The doubt of a leaf with d levels is this times √(d/2). The root is the factor by which the
   * pairs of an unpolarised leaf fall short of its third cumulant, as each has f₃ scaled by √(2/d).
   * This factor allows for the paths through three levels. It is empirical: the tests of general
   * leaves compare the estimates with exact errors.
   */
  private static final double DOUBT = 1;

  /**
   * One child.
   *
   * @param fields a spin ½ itself, or a general leaf's pairs of levels
   * @param doubt by what multiple of their size the higher cumulants of those may differ from the
   *     child's own
   */
  public record Child(List<ChildField> fields, double doubt) {
    static Child of(ChildField spinHalf) {
      return new Child(List.of(spinHalf), 0);
    }

    static Child of(GeneralLeaf leaf) {
      return new Child(
          leaf.pairsOfLevels(), leaf.levels == 2 ? 0 : DOUBT * Math.sqrt(leaf.levels / 2.0));
    }
  }

  /** Returns spins ½ that have the children's kernel. */
  public List<ChildField> childFields() {
    return weighted(child -> 1);
  }

  /**
   * Returns spins ½ whose higher cumulants are about the most by which those of {@link
   * #childFields} are wrong.
   */
  public List<ChildField> doubtful() {
    return weighted(Child::doubt);
  }

  /** Returns spins ½ whose higher cumulants are about the most that the children's can be. */
  public List<ChildField> withMargin() {
    return weighted(child -> 1 + child.doubt());
  }

  private List<ChildField> weighted(ToDoubleFunction<Child> factor) {
    return children.stream()
        .filter(child -> factor.applyAsDouble(child) > 0)
        .flatMap(
            child ->
                child.fields().stream()
                    .map(field -> field.withWeight(field.weight() * factor.applyAsDouble(child))))
        .toList();
  }
}
