package org.quantumstar.core.method;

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
