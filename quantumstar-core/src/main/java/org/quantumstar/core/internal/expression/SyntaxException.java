package org.quantumstar.core.internal.expression;

/** Text that is not an expression. The message gives the cause and the character at fault. */
public final class SyntaxException extends Exception {
  private static final long serialVersionUID = 1L;

  private final int position;

  SyntaxException(String cause, int position) {
    super(cause + " at character " + position);
    this.position = position;
  }

  /** Returns the character at fault, counted from 1; one past the end if text is missing. */
  public int position() {
    return position;
  }
}
