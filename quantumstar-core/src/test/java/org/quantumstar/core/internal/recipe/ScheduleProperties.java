package org.quantumstar.core.internal.recipe;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.quantumstar.core.model.Model;
import org.quantumstar.core.model.ModelText;

class ScheduleProperties {
  @Property(seed = "1", tries = 300)
  void wholePeriodsOfATrainHoldOnePulseEach(
      @ForAll @DoubleRange(min = 0.01, max = 10) double period,
      @ForAll @DoubleRange(min = -1000, max = 1000) double shift,
      @ForAll @DoubleRange(min = 0, max = 0.99) double start,
      @ForAll @IntRange(min = 1, max = 20) int periods,
      @ForAll @IntRange(min = 0, max = 2) int form) {
    String cycles = "((t + %s)/%s)".formatted(shift, period);
    String phase =
        switch (form) {
          case 0 -> "mod(t + %s, %s)/%s".formatted(shift, period, period);
          case 1 -> "%s - floor%s".formatted(cycles, cycles);
          default -> "%s - round%s + 0.5".formatted(cycles, cycles);
        };
    String drive = "pulse(%s, %s, %s)".formatted(phase, start, start + 0.001);

    Model model = ScheduleTest.driven(drive, periods * period);

    assertThat(ScheduleTest.area(model, ModelText.root(model)) / (0.001 * period))
        .isCloseTo(periods, within(1e-4));
  }
}
