package org.quantumstar.core.internal.expression;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.quantumstar.core.internal.support.Limits;
import org.quantumstar.core.model.Model;
import org.quantumstar.core.model.ModelText;
import org.quantumstar.core.model.Spin;
import org.quantumstar.core.model.State;

class ExpressionTest {
  /** Returns the value at t = 2. */
  static double value(String expression) {
    Spin hub = Spin.named("hub").state(State.UP).field(expression, "0", "0");
    return ModelText.field(ModelText.root(Model.builder().spin(hub).at(2).build()), 2)[0];
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          -t^2                  | -4
          -t**2                 | -4
          t^-t                  | 0.25
          t^3^2                 | 512
          t^-1*4                | 2
          8/t/2                 | 2
          1 - t - 3             | -4
          1 - -+t               | 3
          .5e1 + 1. + 2E-1      | 6.2
          3 × t − 1             | 5
          sin(pi/6)             | 0.5
          cos(pi/3)             | 0.5
          tan(pi/4)             | 1
          asin(1/t)/pi*6        | 1
          acos(1/t)/pi*3        | 1
          atan(1)/pi            | 0.25
          atan2(t, -t)/pi       | 0.75
          sinh(log(t))          | 0.75
          cosh(log(t))          | 1.25
          tanh(log(t))          | 0.6
          exp(3*log(t))         | 8
          sqrt(8*t)             | 4
          abs(-t)               | 2
          min(3, t) + max(t, 1, 7) | 9
          floor(-0.5)           | -1
          round(2.5)            | 3
          round(-2.5)           | -2
          round(0.49999999999999994) | 0
          mod(-7, 3)            | 2
          mod(7, -3)            | -2
          mod(-6, 3)            | 0
          step(t - 2)           | 1
          step(-0)              | 1
          step(-1e-300)         | 0
          pulse(t, 2, 3)        | 1
          pulse(t, 1, 2)        | 0
          pulse(t, 3, 1)        | 0
          gauss(t, 2, 5)        | 1
          log(gauss(t, 1, 0.5)) | -2
          """)
  void computes(String expression, double expected) {
    assertThat(value(expression)).isCloseTo(expected, within(1e-14));
  }

  @ParameterizedTest
  @CsvSource({"step(sqrt(-t))", "sqrt(-t)^0", "0*log(-t)", "'max(1, acos(t))'", "'gauss(t, 1, 0)'"})
  void nothingHidesAnUndefinedValue(String expression) {
    assertThatThrownBy(() -> value(expression)).hasMessageContaining("is undefined");
  }

  @Test
  void theLongestSumAndTheDeepestBracketsWork() {
    int levels = Limits.EXPRESSION_NESTING - 1;

    assertThat(value("t" + "+t".repeat(Limits.EXPRESSION_DEPTH - 1)))
        .isEqualTo(2 * Limits.EXPRESSION_DEPTH);
    assertThat(value("abs(".repeat(levels) + "t" + ")".repeat(levels))).isEqualTo(2);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ''       | 1 | a number or a name is missing
          1 +      | 4 | a number or a name is missing
          2pi      | 2 | an operator such as * is missing
          (1 + 2   | 7 | a closing ) is missing
          1 + 2)   | 6 | unexpected
          1,5      | 2 | decimals take a point
          1e999    | 1 | too large
          a.b      | 2 | unexpected
          t > 1    | 3 | unexpected
          """)
  void anErrorPointsAtItsCharacter(String text, int position, String cause) {
    assertThatThrownBy(() -> Parser.parse(text))
        .hasMessageContaining(cause)
        .hasMessageEndingWith("at character " + position);
  }
}
