package org.quantumstar.oracles;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.IntRange;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.method.Row;
import org.quantumstar.core.model.Model;

/** Any two oracles agree wherever both apply: on the same branch, and within their estimates. */
@PropertyDefaults(tries = 60, shrinking = ShrinkingMode.OFF)
class AgreementProperties {
  @Property(seed = "1")
  void onAlignedStars(@ForAll long seed) {
    Model model = new RandomModels(seed).homogeneous(true);

    agree(model, "aligned", "gaudin", "schur", "collective", "krylov", "driven");
  }

  @Property(seed = "2")
  void onHomogeneousStars(@ForAll long seed) {
    agree(new RandomModels(seed).homogeneous(false), "schur", "collective", "krylov", "driven");
  }

  @Property(seed = "3")
  void onPolarisedBaths(@ForAll long seed) {
    agree(new RandomModels(seed).gaudin(), "gaudin", "collective", "krylov", "driven");
  }

  @Property(seed = "4", tries = 150)
  void onSecularStars(@ForAll long seed) {
    agree(new RandomModels(seed).secular(), "secular", "collective", "driven");
  }

  @Property(seed = "5")
  void onDrivenGroups(@ForAll long seed) {
    agree(new RandomModels(seed).groups(), "collective", "driven");
  }

  @Property(seed = "6")
  void onStaticTrees(@ForAll long seed, @ForAll @IntRange(min = 1, max = 10) int spins) {
    agree(new RandomModels(seed).tree(spins, false), "krylov", "driven");
  }

  @Property(seed = "7")
  void aLooseToleranceIsMetAndOwnedUpTo(@ForAll long seed) {
    Model model = new RandomModels(seed).tree(4, true);

    List<Row> loose = Oracles.solve("driven", model, Options.defaults().withTolerance(1e-4)).rows();
    List<Row> tight =
        Oracles.solve("driven", model, Options.defaults().withTolerance(1e-12)).rows();

    compare(loose, tight, 1e-4);
  }

  @Property(seed = "8", tries = 30)
  void noValueDependsOnTheOtherTimes(@ForAll long seed) {
    for (Model model : List.of(new RandomModels(seed).secular(), new RandomModels(seed).gaudin())) {
      for (String oracle : Oracles.fitting(model)) {
        Row alone = Oracles.last(oracle, model.toBuilder().at(model.end()).build());
        List<Row> many = Oracles.rows(oracle, model.toBuilder().samples(101).build());
        Row half = Oracles.last(oracle, model.toBuilder().at(many.get(50).time()).build());

        compare(List.of(half, alone), List.of(many.get(50), many.get(100)), 1e-8);
      }
    }
  }

  private static void agree(Model model, String... expected) {
    List<String> oracles = Oracles.fitting(model);
    assertThat(oracles).contains(expected);
    List<List<Row>> answers = oracles.stream().map(name -> Oracles.rows(name, model)).toList();
    for (int one = 0; one < answers.size(); one++) {
      for (int other = 0; other < one; other++) {
        compare(answers.get(one), answers.get(other), 1e-8);
      }
    }
  }

  private static void compare(List<Row> rows, List<Row> others, double tolerance) {
    for (int k = 0; k < rows.size(); k++) {
      Row row = rows.get(k);
      Row other = others.get(k);
      double estimates = row.errorEstimate() + other.errorEstimate();
      assertThat(Oracles.gap(row, other))
          .as("%s against %s", row, other)
          .isLessThanOrEqualTo(estimates);
      if (row.logAbs() > Math.log(1e-4)) {
        assertThat(row.errorEstimate()).as("%s", row).isLessThanOrEqualTo(tolerance);
      }
    }
  }
}
