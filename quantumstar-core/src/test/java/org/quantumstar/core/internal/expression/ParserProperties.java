package org.quantumstar.core.internal.expression;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.text.ParseException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.quantumstar.core.model.ModelException;

class ParserProperties {
  @Provide
  Arbitrary<Syntax> trees() {
    return trees(4);
  }

  private static Arbitrary<Syntax> trees(int depth) {
    Arbitrary<Syntax> leaf =
        Arbitraries.oneOf(
            Arbitraries.longs()
                .between(0, Double.doubleToLongBits(Double.MAX_VALUE))
                .map(bits -> new Syntax.Literal(Double.longBitsToDouble(bits))),
            Arbitraries.integers().between(0, 99).map(whole -> new Syntax.Literal(whole)),
            Arbitraries.of("t", "e", "e3", "_a", "θ", "sin").map(Syntax.Name::new));
    if (depth == 0) {
      return leaf;
    }
    Arbitrary<List<Syntax>> operands = trees(depth - 1).list().ofSize(3);
    Arbitrary<Syntax> inner =
        Combinators.combine(Arbitraries.of(Op.class), operands)
            .as(
                (op, all) ->
                    Op.function(op.symbol()).isPresent()
                        ? new Syntax.Call(op.symbol(), all.subList(0, op.arity()))
                        : new Syntax.Operation(op, all.subList(0, op.arity())));
    return Arbitraries.oneOf(leaf, inner, inner, inner).withoutEdgeCases();
  }

  /** Returns text that should parse back to the tree. */
  private static String print(Syntax tree) {
    if (tree instanceof Syntax.Operation operation) {
      List<Syntax> operands = operation.operands();
      String left = operands.size() == 1 ? "" : print(operands.get(0));
      return "(" + left + operation.op().symbol() + print(operands.get(operands.size() - 1)) + ")";
    }
    if (tree instanceof Syntax.Call call) {
      return call.arguments().stream()
          .map(ParserProperties::print)
          .collect(Collectors.joining(", ", call.name() + "(", ")"));
    }
    return tree instanceof Syntax.Name name
        ? name.name()
        : Double.toString(((Syntax.Literal) tree).value());
  }

  @Property(seed = "1", tries = 500)
  void aPrintedTreeParsesBackToItself(@ForAll("trees") Syntax tree) throws ParseException {
    assertThat(Parser.parse(print(tree))).isEqualTo(tree);
  }

  /** An operator, then perhaps a minus sign, then a number, which is written as t if it is 2. */
  record Step(String operator, boolean negated, double number) {}

  @Provide
  Arbitrary<List<Step>> chains() {
    return Combinators.combine(
            Arbitraries.of("+", "-", "*", "/", "^", "**"),
            Arbitraries.of(false, false, true),
            Arbitraries.of(0.5, 1.0, 1.25, 2.0, 3.0))
        .as(Step::new)
        .list()
        .ofMinSize(1)
        .ofMaxSize(8);
  }

  @Property(seed = "2", tries = 1000)
  void precedenceIsThatOfMathematics(@ForAll("chains") List<Step> steps) {
    StringBuilder text = new StringBuilder("3");
    for (Step step : steps) {
      text.append(step.operator()).append(step.negated() ? "-" : "");
      text.append(step.number() == 2 ? "t" : step.number());
    }
    double expected = byPasses(steps);

    if (Double.isFinite(expected)) {
      assertThat(ExpressionTest.value(text.toString())).as("%s", text).isEqualTo(expected);
    } else {
      assertThatThrownBy(() -> ExpressionTest.value(text.toString()))
          .isInstanceOf(ModelException.class);
    }
  }

  /** Takes powers and signs from the right, and then products and sums from the left. */
  private static double byPasses(List<Step> chain) {
    List<Step> steps = new ArrayList<>(chain);
    steps.add(0, new Step("+", false, 3));
    for (int k = steps.size() - 1; k > 0; k--) {
      if (List.of("^", "**").contains(steps.get(k).operator())) {
        double exponent = signed(steps.remove(k));
        Step base = steps.get(k - 1);
        steps.set(
            k - 1, new Step(base.operator(), base.negated(), Math.pow(base.number(), exponent)));
      }
    }
    double sum = 0;
    double product = 0;
    for (Step step : steps) {
      switch (step.operator()) {
        case "*" -> product *= signed(step);
        case "/" -> product /= signed(step);
        default -> {
          sum += product;
          product = step.operator().equals("-") ? -signed(step) : signed(step);
        }
      }
    }
    return sum + product;
  }

  private static double signed(Step step) {
    return step.negated() ? -step.number() : step.number();
  }

  @Provide
  Arbitrary<String> noise() {
    return Arbitraries.oneOf(
        Arbitraries.strings().withChars("()+-*/^,.eE19 \0").ofMaxLength(4),
        Arbitraries.strings().all().ofMaxLength(2));
  }

  @Property(seed = "3", tries = 2000)
  void mangledTextGivesATreeOrALocatedError(
      @ForAll("trees") Syntax tree,
      @ForAll @IntRange(max = 9999) int place,
      @ForAll @IntRange(max = 3) int removed,
      @ForAll("noise") String noise)
      throws ParseException {
    StringBuilder text = new StringBuilder(print(tree));
    int at = place % text.length();
    text.replace(at, at + removed, noise);

    Syntax parsed;
    try {
      parsed = Parser.parse(text.toString());
    } catch (ParseException e) {
      assertThat(e.getErrorOffset() + 1).isBetween(1, text.length() + 1);
      return;
    }
    assertThat(Parser.parse(print(parsed))).isEqualTo(parsed);
  }
}
