package org.quantumstar.oracles;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.IntRange;
import org.quantumstar.core.method.Reading;
import org.quantumstar.core.method.Row;
import org.quantumstar.core.model.Model;

/** With mixed spins, any two oracles agree within their estimates: on A, ⟨S⟩ and correlators. */
@PropertyDefaults(tries = 12, shrinking = ShrinkingMode.OFF)
class WarmAgreementProperties {
  @Property(seed = "1", tries = 20)
  void onSecularStars(@ForAll long seed) {
    agree(RandomModels.warm(seed, 2).secular(), "secular", "collective", "driven");
  }

  @Property(seed = "2")
  void onDrivenGroups(@ForAll long seed) {
    agree(RandomModels.warm(seed, 2).groups(), "collective", "driven");
  }

  @Property(seed = "3")
  void onAlignedStars(@ForAll long seed) {
    agree(RandomModels.warm(seed, 2).homogeneous(true), "aligned", "schur", "collective");
  }

  @Property(seed = "4")
  void onHomogeneousStars(@ForAll long seed) {
    agree(RandomModels.warm(seed, 3).homogeneous(false), "schur", "collective", "krylov");
  }

  @Property(seed = "5")
  void onPolarisedBaths(@ForAll long seed) {
    agree(RandomModels.warm(seed, 1).gaudin(), "gaudin", "collective", "krylov");
  }

  @Property(seed = "6")
  void onStaticTrees(@ForAll long seed, @ForAll @IntRange(min = 1, max = 5) int spins) {
    agree(RandomModels.warm(seed, 3).tree(spins, false), "krylov", "driven");
  }

  /** The state vector of every spin is left out where its purification would take seconds. */
  private static void agree(Model model, String... expected) {
    assertThat(Oracles.fitting(model)).contains(expected);
    assertThat(Oracles.observing(model)).contains(expected);
    List<String> oracles =
        Oracles.observing(model).stream()
            .filter(name -> model.spinCount() < 7 || !List.of("driven", "krylov").contains(name))
            .toList();
    List<Row> firstRows = Oracles.rows(oracles.get(0), model);
    List<Reading> first = Oracles.readings(oracles.get(0), model, Oracles.CORRELATED);
    compare(first, Oracles.readings(oracles.get(0), model));
    for (String oracle : oracles.subList(1, oracles.size())) {
      compareAmplitudes(firstRows, Oracles.rows(oracle, model));
      compare(first, Oracles.readings(oracle, model, Oracles.CORRELATED));
    }
  }

  private static void compare(List<Reading> readings, List<Reading> others) {
    for (int k = 0; k < readings.size(); k++) {
      Reading reading = readings.get(k);
      Reading other = others.get(k);
      assertThat(reading.distanceTo(other))
          .as("%s against %s", reading, other)
          .isLessThanOrEqualTo(reading.errorEstimate() + other.errorEstimate());
      assertThat(other.errorEstimate()).as("%s", other).isLessThanOrEqualTo(1e-8);
    }
  }

  /**
   * An unpolarised spin's amplitude passes through zero, so turns of the phase are not compared.
   */
  private static void compareAmplitudes(List<Row> rows, List<Row> others) {
    for (int k = 0; k < rows.size(); k++) {
      Row row = rows.get(k);
      Row other = others.get(k);
      String both = row + " against " + other;
      assertThat(row.amplitude().subtract(other.amplitude()).abs()).as(both).isLessThan(1e-8);
      if (row.logAbs() > -20) {
        assertThat(row.distanceTo(other))
            .as(both)
            .isLessThanOrEqualTo(row.errorEstimate() + other.errorEstimate());
      }
    }
  }
}
