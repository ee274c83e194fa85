package org.quantumstar.core.method;

/**
 * The work that a method may still do, in the operations of {@link Support#cost}. A method whose
 * work is fixed may ignore it. One that refines its answer should note what it spends, and stop
 * refining before it runs out. Since no clock is read, its rows stay repeatable. Thread-safe.
 */
public final class Budget {
  /** About how many operations one core does in a second. */
  public static final double PER_SECOND = 5e9;

  /** A budget that never runs out. */
  public static final Budget UNLIMITED = new Budget(Double.POSITIVE_INFINITY);

  private double left;

  private Budget(double operations) {
    left = operations;
  }

  /** Returns a new budget of so many operations. */
  public static Budget of(double operations) {
    return new Budget(operations);
  }

  /** Returns the operations that are left. They are negative if more were spent. */
  public synchronized double left() {
    return left;
  }

  /** Notes work that was done. */
  public synchronized void spend(double operations) {
    left -= operations;
  }
}
