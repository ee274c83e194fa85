package org.quantumstar.core.method;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SettingTest {
  private static final Setting<Integer> SLICES = Setting.integer("slices", "Steps.", 1, 5000);

  @Test
  void aValueIsAsGivenOrElseTheDefaultOrElseAbsent() {
    Options given = Options.defaults().with(SLICES, 7).withEpsilon(0.2).withThreads(3);

    assertThat(given.get(SLICES.orElse(100))).hasValue(7);
    assertThat(Options.defaults().get(SLICES.orElse(100))).hasValue(100);
    assertThat(Options.defaults().get(SLICES)).isEmpty();
  }

  @Test
  void readsEachKindFromText() {
    Setting<String> splitting = Setting.choice("splitting", "Order.", "symmetric", "paper");

    assertThat(SLICES.parse(" 1e3")).isEqualTo(1000);
    assertThat(Setting.real("cutoff", "Weight.", 0, 1).parse("1e-12")).isEqualTo(1e-12);
    assertThat(splitting.parse("paper")).isEqualTo("paper");
    assertThat(splitting.defaultValue()).hasValue("symmetric");
    assertThat(Setting.flag("midpoint", "Rule.").parse("true")).isTrue();
    assertThatIllegalArgumentException()
        .isThrownBy(() -> splitting.parse("strang"))
        .withMessage("splitting must be one of symmetric, paper, not 'strang'");
  }

  @ParameterizedTest
  @ValueSource(strings = {"0", "5001", "2.5", "NaN", "Infinity", "1e999", "3d", ""})
  void refusesWhatIsOutOfRange(String text) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Options.defaults().with("slices", text).get(SLICES))
        .withMessageStartingWith("slices must be a whole number from 1 to 5000");
  }
}
