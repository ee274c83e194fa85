package org.quantumstar.core.internal.expression;

import java.util.List;
import java.util.Set;

/** The syntax tree of an expression, before its names are looked up. */
public sealed interface Syntax {
  /** Adds the parameters and variables in this tree to a set, from left to right. */
  default void addNamesTo(Set<String> names) {
    List<Syntax> below = List.of();
    if (this instanceof Name name) {
      names.add(name.name());
    } else if (this instanceof Operation operation) {
      below = operation.operands();
    } else if (this instanceof Call call) {
      below = call.arguments();
    }
    for (Syntax tree : below) {
      tree.addNamesTo(names);
    }
  }

  /** A number, never negative: a sign is an operator. */
  record Literal(double value) implements Syntax {}

  /** A parameter or a variable. */
  record Name(String name) implements Syntax {}

  /** An operator with its operands. */
  record Operation(Op op, List<Syntax> operands) implements Syntax {}

  /** A call of a function or of a waveform. */
  record Call(String name, List<Syntax> arguments) implements Syntax {}
}
