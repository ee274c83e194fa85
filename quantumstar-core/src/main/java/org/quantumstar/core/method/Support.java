package org.quantumstar.core.method;

import java.util.Set;
import java.util.function.Supplier;
import org.quantumstar.core.model.Feature;
import org.quantumstar.core.model.Model;

/** A method's answer to whether it can do a model: yes and at what cost, or no and why. */
public final class Support {
  private final String reason;
  private final double cost;

  private Support(String reason, double cost) {
    this.reason = reason;
    this.cost = cost;
  }

  /** Returns a yes, with a rough count of the floating-point operations needed. */
  public static Support at(double cost) {
    return new Support("", cost);
  }

  /** Returns a no, with a reason that reads on from "cannot do this model: ". */
  public static Support refused(String reason) {
    if (reason.isEmpty()) {
      throw new IllegalArgumentException("a refusal needs a reason");
    }
    return new Support(reason, Double.POSITIVE_INFINITY);
  }

  /**
   * Refuses a model that has a feature which a solver does not know, and else gives another answer.
   */
  public static Support ifKnown(Set<Feature> known, Model model, Supplier<Support> otherwise) {
    for (Feature feature : model.system().features()) {
      if (!known.contains(feature)) {
        return refused(feature.describe(model.system().siteWith(feature).orElseThrow()));
      }
    }
    return otherwise.get();
  }

  /** Returns whether the method can do the model. */
  public boolean isSupported() {
    return reason.isEmpty();
  }

  /** Returns the rough count of operations, or infinity for a refusal. */
  public double cost() {
    return cost;
  }

  /** Returns why the model was refused, or "". */
  public String reason() {
    return reason;
  }
}
