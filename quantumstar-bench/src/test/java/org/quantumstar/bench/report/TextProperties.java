package org.quantumstar.bench.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class TextProperties {
  @Property(seed = "1")
  void everyFiniteDoubleRoundTrips(@ForAll long bits) {
    double value = Double.longBitsToDouble(Long.reverse(bits));
    Assume.that(Double.isFinite(value));

    assertThat(Double.parseDouble(Text.exact(value))).isEqualTo(value + 0.0);
  }

  @Property(seed = "2")
  void roundingKeepsTheDigitsThatItPromises(@ForAll long bits) {
    double value = Double.longBitsToDouble(Long.reverse(bits));
    Assume.that(Math.abs(value) < 1e300);

    assertThat(Double.parseDouble(Text.rounded(value, 4)))
        .isCloseTo(value, within(5e-4 * Math.abs(value)));
  }
}
