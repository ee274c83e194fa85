package org.quantumstar.core.internal.recipe;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.quantumstar.core.model.Breakpoint;
import org.quantumstar.core.model.Distribution;
import org.quantumstar.core.model.Formula;
import org.quantumstar.core.model.Kick;
import org.quantumstar.core.model.Model;
import org.quantumstar.core.model.ModelText;
import org.quantumstar.core.model.SiteValues;
import org.quantumstar.core.model.Spin;
import org.quantumstar.core.model.State;

/** A fixed quadrature rule on each stretch finds a drive's area only if no feature is missed. */
class ScheduleTest {
  private static final GaussIntegrator RULE = new GaussIntegratorFactory().legendre(24);

  static Model driven(String drive, double end) {
    return Model.builder()
        .spin(Spin.named("hub").state(State.UP).field(drive, "0", "0"))
        .at(end)
        .build();
  }

  static double area(Model model, SiteValues site) {
    List<Breakpoint> cuts = Recipe.of(model).breakpoints();
    double area = 0;
    for (int k = 1; k < cuts.size(); k++) {
      double from = cuts.get(k - 1).time();
      double half = (cuts.get(k).time() - from) / 2;
      area += half * RULE.integrate(x -> ModelText.field(site, from + half * (1 + x))[0]);
    }
    return area;
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          pulse(t, 50, 50.001)                          | 0.001
          pulse(t, 0, 1e-200)                           | 1e-200
          pulse(t, 99.999, 200)                         | 0.001
          step(t - 50) - step(t - 50.001)               | 0.001
          pulse(100 - t, 1, 1.001)                      | 0.001
          pulse(t^2, 25, 25.010001)                     | 0.001
          pulse(mod(t, 2), 1, 1.01)                     | 0.5
          pulse(mod(-t, 2), 0, 0.01)                    | 0.5
          pulse(mod(t, -2), -0.01, 0)                   | 0.5
          pulse(mod(t + 1000, 0.1), 0.05, 0.051)        | 1
          pulse(mod(mod(t, 10), 3), 2, 2.001)           | 0.03
          pulse(t - floor(t), 0.5, 0.501)               | 0.1
          pulse(t - round(t), 0.25, 0.251)              | 0.1
          pulse(t/100 - round(t/100), -0.4, -0.39999)   | 0.001
          step(0.001 - abs(t - 50))                     | 0.002
          max(0, 1 - 1000*abs(t - 50))                  | 0.001
          max(0, min(t - 50, 50.002 - t))               | 1e-6
          1 - min(1, 1000*abs(t - 50))                  | 0.001
          abs(sin(pi*t))                                | 200/pi
          step(sin(2*pi*t) - cos(0.002*pi))             | 0.2
          step(1e-12 - (t - 37.3)^2)                    | 2e-6
          step(gauss(t, 50, 0.001) - exp(-2))           | 0.004
          gauss(t, 50, 0.001)                           | 0.001*sqrt(2*pi)
          gauss(t, 0, 1e-9)                             | 1e-9*sqrt(pi/2)
          gauss(mod(t, 2), 1, 0.001)                    | 0.05*sqrt(2*pi)
          exp(-((t - 37.3)/0.001)^2)                    | 0.001*sqrt(pi)
          exp(-((t - 37.3)/1e-7)^2)                     | 1e-7*sqrt(pi)
          1/cosh((t - 50)/0.001)                        | 0.001*pi
          tanh(1000*(t - 50)) - tanh(1000*(t - 50.001)) | 0.002
          """)
  void noFeatureIsSteppedOver(String drive, String area) {
    Model model = driven(drive, 100);
    double expected = ModelText.field(ModelText.root(driven(area, 1)), 0)[0];

    assertThat(area(model, ModelText.root(model)) / expected).isCloseTo(1, within(1e-7));
  }

  @Test
  void anEdgeIsFoundToTheLastBit() {
    assertThat(driven("pulse(t, 50, 50 + 1e-12)", 100).breakpoints())
        .containsExactly(50, 50 + 1e-12);
  }

  @ParameterizedTest
  @CsvSource({"sin(40*t)*exp(-t/50)", "'gauss(t, 50, 30)'", "abs(t + 1)", "step(t)", "floor(7.5)"})
  void aSmoothDriveIsNotCut(String drive) {
    assertThat(driven(drive, 100).breakpoints()).isEmpty();
  }

  private static Model bath(Spin leaf, int count) {
    return Model.builder()
        .spin(Spin.named("hub").state(State.UP))
        .spin(Spin.named("branch").parent("hub").count(2).state(State.UP).coupling(1))
        .spin(
            leaf.parent("branch")
                .count(count)
                .random("c", Distribution.uniform(1, 99))
                .state(State.UP)
                .coupling(1))
        .at(100)
        .build();
  }

  @ParameterizedTest
  @CsvSource({"'pulse(t, c, c + 0.001)', 0.001", "'gauss(t, c, 0.001)/sqrt(2*pi)', 0.001"})
  void eachCopysOwnPulseIsFound(String drive, double expected) {
    Model model = bath(Spin.named("leaf").field(drive, "0", "0"), 10);

    double[] areas =
        ModelText.sites(model).stream()
            .mapToDouble(site -> area(model, site))
            .filter(area -> area != 0)
            .toArray();
    assertThat(areas)
        .containsExactly(DoubleStream.generate(() -> expected).limit(20).toArray(), within(1e-12));
  }

  @Test
  void overlappingBellsShareTheirCuts() {
    Model model = bath(Spin.named("leaf").field("gauss(t, c, 1)", "0", "0"), 2000);

    assertThat(model.breakpoints().length).isBetween(10, 1000);
  }

  @Test
  void eachCopysOwnKickIsFound() {
    Formula one = Formula.of(1);
    Kick kick = Kick.at(Formula.of("c"), one, one, one, one);
    Model model = bath(Spin.named("leaf").field("0", "0", "c").kick(kick), 10);

    assertThat(model.breakpoints())
        .hasSize(20)
        .containsExactly(
            Arrays.stream(ModelText.zFields(model)).filter(c -> c != 0).sorted().toArray());
  }

  /** In doubles 0.1 + 2·0.1 is later than 0.3, yet an output at 0.3 must include that kick. */
  @Test
  void aKickOfATrainFallsExactlyOnItsOutputTime() {
    Spin hub = Spin.named("hub").state(State.UP).kick(Kick.at(0.1, 1, 0, 0, 1).repeated(0.1, 7));
    Model model = Model.builder().spin(hub).at(1, 0.7, 0.3).build();

    assertThat(model.breakpoints()).hasSize(7).contains(0.3, 0.7);
    for (double time : model.breakpoints()) {
      double[] rotation = new double[3];
      ModelText.root(model).kick(0, time, rotation);
      assertThat(rotation).containsExactly(1, 0, 0);
    }
  }

  @Test
  void kicksAtTheEndsOfTheWindowCount() {
    Spin hub = Spin.named("hub").state(State.UP).kick(Kick.at(0, 1, 0, 0, 1).repeated(0.1, 99));

    assertThat(Model.builder().spin(hub).at(0.3).build().breakpoints())
        .containsExactly(0, 0.1, 0.2, 0.3);
    assertThat(Model.builder().spin(hub).at(0).build().breakpoints()).containsExactly(0);
  }
}
