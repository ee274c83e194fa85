package org.quantumstar.oracles.internal.statevector;

import org.quantumstar.core.internal.support.ErrorText;
import org.quantumstar.core.model.Feature;
import org.quantumstar.core.model.Model;
import org.quantumstar.core.model.Siblings;
import org.quantumstar.oracles.internal.ModelChecks;
import org.quantumstar.oracles.internal.NotApplicableException;

/**
 * The size of a state vector, and the words that describe it if it does not fit in memory.
 *
 * @param what the words for the vector
 * @param bits log₂ of its length
 */
record VectorSize(String what, double bits) {
  /**
   * Returns the size of a component's pure state vector.
   *
   * @param whole whether the component is the whole model, of which it may list only the first
   *     spins
   * @throws NotApplicableException if leaves are to be merged and the model is no star
   */
  static VectorSize of(Model model, boolean merged, Component component, boolean whole) {
    double bits = model.spinCount();
    if (merged) {
      for (Siblings siblings : ModelChecks.leaves(model)) {
        double spins = (double) siblings.multiplicity();
        bits = bits - spins + Math.log1p(spins) / Math.log(2);
      }
    }
    if (!Feature.OF_TREES.containsAll(model.system().features())) {
      bits =
          component.bits()
              * Math.max(
                  1, component.overflows() && !merged ? model.spinCount() / component.spins() : 1);
    }
    if (!whole) {
      String first = component.overflows() ? "the first " : "";
      return new VectorSize(
          "the state vector of " + first + ErrorText.number(component.spins()) + " coupled spins",
          component.bits());
    }
    return new VectorSize(
        merged
            ? "the state vector, even with identical leaves merged,"
            : "the state vector of " + ErrorText.number(model.spinCount()) + " spins",
        bits);
  }

  /**
   * Returns the size of the component's purification, in proportion if it lists only some spins.
   */
  VectorSize purified(Component component) {
    return component.groups().stream().anyMatch(CollectiveSpin::isMixed)
        ? new VectorSize(
            what.replace("state vector", "purified state vector"),
            bits * component.purifiedBits() / component.bits())
        : this;
  }
}
