package org.quantumstar.core.hierarchy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.quantumstar.core.hierarchy.Stars.assertSameRows;
import static org.quantumstar.core.hierarchy.Stars.last;
import static org.quantumstar.core.hierarchy.Stars.solve;

import java.util.List;
import java.util.function.Supplier;
import org.apache.commons.math3.complex.Complex;
import org.junit.jupiter.api.Test;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.method.Result;
import org.quantumstar.core.model.Distribution;
import org.quantumstar.core.model.ModelBuilder;
import org.quantumstar.core.model.Spin;
import org.quantumstar.core.model.State;

/** Baths that are large enough for the vector lanes, the sample and the modes. */
class LargeBathTest {
  /** Forty kinds of driven leaf, which come {@code each} times. */
  private static Spin leaves(String name, String kind, int each) {
    return Stars.leaf(name, State.angles("0.3 + k/20", "2*k"))
        .let("k", kind)
        .count(each)
        .field("0.3*sin((1 + k/10)*t)", "0.1", "cos(k)/2")
        .coupling("(1 + sin(k*t/10))/1e5", "cos(k)/1e5", "1/1e5");
  }

  @Test
  void distinctLeavesGiveWhatTheirGroupsDo() {
    Spin hub = Stars.hub(State.angles(0.9, 0.4)).field("0.2*cos(t)", "0", "0.3");
    ModelBuilder grouped = Stars.star(hub).at(0.7, 2);
    for (int k = 0; k < 40; k++) {
      grouped = grouped.spin(leaves("kind" + k, Integer.toString(k), 2600));
    }
    ModelBuilder distinct = Stars.star(hub, leaves("all", "mod(index, 40)", 104_000)).at(0.7, 2);

    Result expected = solve(grouped);
    Result loose = solve(distinct, Options.defaults().withTolerance(1e-3));

    assertSameRows(loose, expected, 1e-3);
    for (String level : List.of("g1", "g2")) {
      Complex term = last(expected, level).increment().orElseThrow();
      assertThat(last(loose, level).increment().orElseThrow().subtract(term).abs())
          .isLessThan(1e-4 * term.abs());
    }
  }

  @Test
  void aWindowOfHighRankMeetsTheTolerance() {
    ModelBuilder model = Stars.reference("driven-ensemble").set("d", 150).set("g", 0.5).at(3, 6);

    assertSameRows(
        solve(model, Options.defaults().withTolerance(1e-6)),
        solve(model, Options.defaults().withTolerance(1e-12)),
        1e-6);
  }

  @Test
  void whereKeepsTheSameCopiesInEveryPass() {
    Spin hub = Stars.hub(State.angles(1, 0));
    Supplier<Spin> sites =
        () ->
            Stars.leaf("site", State.angles("3*u", "index"))
                .count(20_000)
                .random("u", Distribution.uniform(0, 1))
                .random("v", Distribution.uniform(0, 1));

    assertSameRows(
        solve(Stars.star(hub, sites.get().where("step(0.011 - v)").coupling(0.005)).at(2)),
        solve(Stars.star(hub, sites.get().coupling("0.005*step(0.011 - v)")).at(2)),
        1e-9);
  }
}
