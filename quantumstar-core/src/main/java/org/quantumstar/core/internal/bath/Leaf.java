package org.quantumstar.core.internal.bath;

import org.quantumstar.core.model.Siblings;
import org.quantumstar.core.model.Site;

/**
 * A leaf that was picked from a bath.
 *
 * @param weight how many leaves it stands for
 * @param chance the probability with which it was picked
 */
public record Leaf(Siblings siblings, long index, double weight, double chance) {
  Site site() {
    return siblings.site(index);
  }
}
