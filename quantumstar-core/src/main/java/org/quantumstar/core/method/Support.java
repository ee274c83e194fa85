package org.quantumstar.core.method;

import java.util.Set;
import java.util.function.Supplier;
import org.quantumstar.core.model.Feature;
import org.quantumstar.core.model.Model;
import org.quantumstar.core.model.ModelException;

/** A method's answer to whether it can do a model: yes and at what cost, or no and why. */
public final class Support {
  private final String reason;
  private final double cost;
  private final Runnable check;

  private Support(String reason, double cost, Runnable check) {
    this.check = check;
    this.reason = reason;
    this.cost = cost;
  }

  /**
   * Returns a yes, with a rough count of the floating-point operations needed. {@code auto} orders
   * the methods by it, and assumes that {@link Budget#PER_SECOND} operations take one second.
   */
  public static Support at(double cost) {
    return new Support("", cost, () -> {});
  }

  /** Returns a no, with a reason that reads on from "cannot do this model: ". */
  public static Support refused(String reason) {
    if (reason.isEmpty()) {
      throw new IllegalArgumentException("a refusal needs a reason");
    }
    return new Support(reason, Double.POSITIVE_INFINITY, () -> {});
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

  /**
   * Returns this answer with a closer check after any that it has, for a method that may still
   * refuse once it has begun. The check is made before the method is recommended, and may take a
   * small part of the time of solving.
   *
   * @param closer throws the {@link UnsupportedModelException} or {@link ModelException} that
   *     solving would
   */
  public Support withCheck(Runnable closer) {
    return new Support(
        reason,
        cost,
        () -> {
          check.run();
          closer.run();
        });
  }

  /** Makes the closer check, if there is one, and returns the answer after it. */
  public Support checked() {
    try {
      check();
      return this;
    } catch (UnsupportedModelException | ModelException refusal) {
      return refused(String.valueOf(refusal.getMessage()));
    }
  }

  /** Returns this answer with a multiple of its cost, for a method that builds on another. */
  public Support times(double factor) {
    return isSupported() ? new Support(reason, factor * cost, check) : this;
  }

  /** Makes the closer check, and throws what solving would. */
  void check() {
    check.run();
  }
}
