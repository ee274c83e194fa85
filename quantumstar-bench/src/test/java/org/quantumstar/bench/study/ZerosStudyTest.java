package org.quantumstar.bench.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.quantumstar.core.hierarchy.RepairedHierarchy;
import org.quantumstar.core.hierarchy.StarHierarchy;
import org.quantumstar.core.method.Methods;
import org.quantumstar.core.method.Observers;
import org.quantumstar.core.method.Options;
import org.quantumstar.oracles.ExactMethod;

class ZerosStudyTest {
  @Test
  void errorsAreASeriesInOneOverDTimesTheDistance() {
    Methods methods = Methods.of(new StarHierarchy(), new RepairedHierarchy(), new ExactMethod());
    Study study = new ZerosStudy();

    StudyFindings findings = new StudyFindings("zeros");
    study.summarise(
        study.measure(new StudyContext(methods, Observers.of(), Options.defaults(), true)),
        findings);
    Map<String, Double> found =
        findings.table().rows().stream()
            .collect(Collectors.toMap(row -> row.text("quantity"), row -> row.number("ours")));

    for (HierarchyLevel level : HierarchyLevel.values()) {
      String name = level.method();
      assertThat(found.get("hub_" + name + "_divergence")).isCloseTo(-level.order(), within(0.1));
      assertThat(found.get("hub_" + name + "_window_slope")).isCloseTo(-1, within(0.1));
      assertThat(found.get("leaf_" + name + "_window_slope")).isCloseTo(-1, within(0.1));
    }
    assertThat(found.get("leaf_g2_divergence")).isCloseTo(-4, within(0.2));
    assertThat(found.get("hub_repaired_slope")).isCloseTo(-3, within(0.1));
    assertThat(found.get("leaf_repaired_slope")).isCloseTo(-4, within(0.2));
  }
}
