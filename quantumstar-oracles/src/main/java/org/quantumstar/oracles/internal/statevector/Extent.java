package org.quantumstar.oracles.internal.statevector;

import org.quantumstar.core.internal.Words;
import org.quantumstar.core.internal.recipe.Brood;
import org.quantumstar.core.model.Model;
import org.quantumstar.oracles.internal.Misfit;
import org.quantumstar.oracles.internal.Structure;

/**
 * The size of a pure state vector, for a refusal to tell.
 *
 * @param what the words for the vector
 * @param bits log₂ of its length
 */
record Extent(String what, double bits) {
  /**
   * Sizes up a part.
   *
   * @param whole whether the part is the whole model, of which it may list only the first spins
   * @throws Misfit if leaves are to be merged and the model is no star
   */
  static Extent of(Model model, boolean merged, Part part, boolean whole) {
    double bits = model.spinCount();
    if (merged) {
      for (Brood brood : Structure.leaves(model)) {
        double spins = (double) Structure.multiplicity(brood);
        bits = bits - spins + Math.log1p(spins) / Math.log(2);
      }
    }
    if (!whole) {
      String first = part.overflows() ? "the first " : "";
      return new Extent(
          "the state vector of " + first + Words.number(part.spins()) + " coupled spins",
          part.bits());
    }
    return new Extent(
        merged
            ? "the state vector, even with identical leaves merged,"
            : "the state vector of " + Words.number(model.spinCount()) + " spins",
        bits);
  }

  /** Returns the size of the part's purification, in proportion if it lists only some spins. */
  Extent purified(Part part) {
    return part.groups().stream().anyMatch(Group::isMixed)
        ? new Extent(
            what.replace("state vector", "purified state vector"),
            bits * part.purifiedBits() / part.bits())
        : this;
  }
}
