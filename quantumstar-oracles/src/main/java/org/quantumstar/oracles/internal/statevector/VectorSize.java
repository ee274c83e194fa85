package org.quantumstar.oracles.internal.statevector;

import org.quantumstar.core.internal.support.ErrorText;
import org.quantumstar.core.model.Model;
import org.quantumstar.core.model.Siblings;
import org.quantumstar.oracles.internal.ModelChecks;
import org.quantumstar.oracles.internal.NotApplicableException;

/**
 * The size of a pure state vector, for a refusal to tell.
 *
 * @param what the words for the vector
 * @param bits log₂ of its length
 */
record VectorSize(String what, double bits) {
  /**
   * Sizes up a part.
   *
   * @param whole whether the part is the whole model, of which it may list only the first spins
   * @throws NotApplicableException if leaves are to be merged and the model is no star
   */
  static VectorSize of(Model model, boolean merged, Component part, boolean whole) {
    double bits = model.spinCount();
    if (merged) {
      for (Siblings siblings : ModelChecks.leaves(model)) {
        double spins = (double) siblings.multiplicity();
        bits = bits - spins + Math.log1p(spins) / Math.log(2);
      }
    }
    if (!whole) {
      String first = part.overflows() ? "the first " : "";
      return new VectorSize(
          "the state vector of " + first + ErrorText.number(part.spins()) + " coupled spins",
          part.bits());
    }
    return new VectorSize(
        merged
            ? "the state vector, even with identical leaves merged,"
            : "the state vector of " + ErrorText.number(model.spinCount()) + " spins",
        bits);
  }

  /** Returns the size of the part's purification, in proportion if it lists only some spins. */
  VectorSize purified(Component part) {
    return part.groups().stream().anyMatch(CollectiveSpin::isMixed)
        ? new VectorSize(
            what.replace("state vector", "purified state vector"),
            bits * part.purifiedBits() / part.bits())
        : this;
  }
}
