package org.quantumstar.core.internal.expression;

import java.util.List;

/**
 * A node of a model's expression graph, made by {@link Terms}. Equal subexpressions are the same
 * object, and each knows what it depends on, so an evaluator can move it out of inner loops.
 */
public final class Term {
  /** The owner of a term that is the same for all spins. */
  public static final int NO_ENTRY = -1;

  /** The head of the term {@code t}. */
  static final Object TIME = "t";

  /** Larger than the ids of all arguments. */
  final int id;

  /** A {@link Double}, {@link #TIME}, an {@link Input}, an {@link Op} or an {@link External}. */
  final Object head;

  final List<Term> arguments;
  private final int owner;
  private final boolean timed;
  private final boolean steady;

  Term(int id, Object head, List<Term> arguments) {
    this.id = id;
    this.head = head;
    this.arguments = arguments;
    int deepest = head instanceof Input input ? input.entry() : NO_ENTRY;
    boolean anyTimed = head.equals(TIME);
    for (Term argument : arguments) {
      deepest = Math.max(deepest, argument.owner);
      anyTimed |= argument.timed;
    }
    owner = deepest;
    timed = anyTimed;
    steady =
        !timed
            || changesInSteps(head)
            || (!arguments.isEmpty() && arguments.stream().allMatch(Term::isSteady));
  }

  /** Returns the id of the deepest entry whose {@link Input}s it reads, or {@link #NO_ENTRY}. */
  public int owner() {
    return owner;
  }

  /** Returns whether the term depends on t. */
  public boolean isTimed() {
    return timed;
  }

  /** Returns whether the term is a plain number. */
  public boolean isConstant() {
    return head instanceof Double;
  }

  /** Returns whether the term is that plain number. */
  public boolean is(double value) {
    return isConstant() && constant() == value;
  }

  /** Returns the value of a plain number. */
  public double constant() {
    return (Double) head;
  }

  /** Returns whether the term is known to be constant between breakpoints. */
  public boolean isSteady() {
    return steady;
  }

  private static boolean changesInSteps(Object head) {
    return head instanceof External external
        ? external.held
        : head == Op.STEP || head == Op.PULSE || head == Op.FLOOR || head == Op.ROUND;
  }
}
