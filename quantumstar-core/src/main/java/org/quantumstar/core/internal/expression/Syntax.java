package org.quantumstar.core.internal.expression;

import java.util.List;

/** The syntax tree of an expression, before its names are looked up. */
public sealed interface Syntax {
  /** A number, never negative: a sign is an operator. */
  record Literal(double value) implements Syntax {}

  /** A parameter or a variable. */
  record Name(String name) implements Syntax {}

  /** An operator with its operands. */
  record Operation(Op op, List<Syntax> operands) implements Syntax {}

  /** A call of a function or of a waveform. */
  record Call(String name, List<Syntax> arguments) implements Syntax {}
}
