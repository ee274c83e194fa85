package org.quantumstar.core.internal.expression;

import java.util.List;
import java.util.stream.Collectors;

/** An expression as it was written, before its names are looked up. */
public sealed interface Syntax {
  /** Returns text that parses back to this tree. */
  String print();

  /** A number, never negative: a sign is an operator. */
  record Literal(double value) implements Syntax {
    @Override
    public String print() {
      return Double.toString(value);
    }
  }

  /** A parameter or a variable. */
  record Name(String name) implements Syntax {
    @Override
    public String print() {
      return name;
    }
  }

  /** An operator with its operands. */
  record Operation(Op op, List<Syntax> operands) implements Syntax {
    @Override
    public String print() {
      String left = operands.size() == 1 ? "" : operands.get(0).print();
      return "(" + left + op.symbol() + operands.get(operands.size() - 1).print() + ")";
    }
  }

  /** A call of a function or of a waveform. */
  record Call(String name, List<Syntax> arguments) implements Syntax {
    @Override
    public String print() {
      return arguments.stream()
          .map(Syntax::print)
          .collect(Collectors.joining(", ", name + "(", ")"));
    }
  }
}
