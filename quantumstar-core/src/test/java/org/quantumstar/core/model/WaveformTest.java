package org.quantumstar.core.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class WaveformTest {
  private static final String SAMPLES = "Time,amp\n0,1\n1,3\n2,0\n";

  private ModelText files;

  @BeforeEach
  void makeFolder(@TempDir Path folder) {
    files = new ModelText(folder);
  }

  private Model model(String csv, String interpolation, String drive, double end) {
    files.write("drive.csv", csv);
    return files.read(
        """
        time: {at: [%s]}
        waveforms:
          w: {file: drive.csv, time: time, value: amp, interpolation: %s}
        spins: [{name: hub, state: up, field: [0, 0, "%s"]}]
        """
            .formatted(end, interpolation, drive));
  }

  private static double[] values(Model model, double... times) {
    return Arrays.stream(times).map(t -> ModelText.field(ModelText.root(model), t)[2]).toArray();
  }

  @Test
  void holdJumpsAtEachSampleAndKeepsTheLast() {
    Model model = model(SAMPLES, "hold", "w(t)", 3);

    assertThat(values(model, 0, Math.nextDown(1.0), 1, 1.9, 2, 3))
        .containsExactly(1, 1, 3, 3, 0, 0);
    assertThat(model.breakpoints()).containsExactly(1, 2);
  }

  @Test
  void linearJoinsTheSamples() {
    assertThat(values(model(SAMPLES, "linear", "w(t)", 2), 0, 0.25, 1.5, 2))
        .containsExactly(1, 1.5, 1.5, 0);
  }

  /** With zero curvature at the ends, it is 1 + 13t/4 − 5t³/4 up to t = 1. */
  @Test
  void splineIsTheNaturalCubic() {
    assertThat(values(model(SAMPLES, "spline", "w(t)", 2), 0.5, 1, 1.5))
        .containsExactly(new double[] {2.46875, 3, 1.96875}, within(1e-14));
  }

  @Test
  void theKnotsFollowTheArgument() {
    assertThat(model(SAMPLES, "hold", "w(mod(2*t, 3))", 3).breakpoints())
        .containsExactly(new double[] {0.5, 1, 1.5, 2, 2.5}, within(1e-15));
  }

  @ParameterizedTest
  @CsvSource({"linear, w(t), 2.001, 2.001", "spline, w(2*t), 2, 4", "hold, w(t - 1), 2, -1"})
  void aTimeOutsideTheSamplesIsRefusedBeforeAnyWork(
      String interpolation, String drive, double end, String needed) {
    assertThatThrownBy(() -> model(SAMPLES, interpolation, drive, end).breakpoints())
        .isInstanceOf(ModelException.class)
        .hasMessageContainingAll("model.yaml:3: ", "at time " + needed + ",", "from 0 to 2");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "pulse(t, 0.7, 1)*w(t - 0.7)",
        "w(t - 0.7)*2*pulse(t, 0.7, 1)/2",
        "-pulse(t, 0.7, 1)*(1 - abs(w(t - 0.7))) + pulse(t, 0.7, 1)",
        "step(t - 0.7)*w(t - 0.7)*(1 - step(t - 1))",
        "(step(t - 0.7) - step(t - 1))*w(t - 0.7)",
        "(pulse(t, 0.7, 0.8)*t/t + pulse(t, 0.8, 1))*w(t - 0.7)",
        "pulse(t, 0.7, 0.8)*w(t - 0.7) + pulse(t, 0.8, 1)*w(t - 0.7)",
        "pulse(t, 0.7, 1)*w(t - 0.7)*w(t - 0.7)/w(t - 0.7)",
        "pulse(mod(t, 5), 0.7 + index, 1)*w(mod(t, 5) - 0.7)"
      })
  void aWaveformIsNotNeededWhileAPulseIsOff(String drive) {
    Model model = model("time,amp\n0,1\n0.3,4\n", "linear", drive, 2);

    assertThat(model.breakpoints()).contains(0.7, 1);
    assertThat(values(model, 0.1, 0.75, 0.9, 1, 2))
        .containsExactly(new double[] {0, 1.5, 3, 0, 0}, within(1e-14));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "pulse(t, 0.7, 1.001)*w(t - 0.7)",
        "pulse(t, 0.7, 1)*w(t - 0.7) + w(t - 0.7)",
        "(pulse(t, 0.7, 1) + 1)*w(t - 0.7)",
        "step(w(t - 0.7))*w(t - 0.7)"
      })
  void aWaveformIsStillNeededWhereNothingTurnsItOff(String drive) {
    assertThatThrownBy(() -> model("time,amp\n0,1\n0.3,4\n", "linear", drive, 2).breakpoints())
        .hasMessageContaining("its samples run from 0 to 0.3");
  }

  @Test
  void aTimeJustOutsideByRoundingIsInside() {
    Model model = model("time,amp\n0,0\n0.3,1\n", "linear", "w(0.1*t)", 3);

    assertThat(model.breakpoints()).isEmpty();
    assertThat(values(model, 3)).containsExactly(1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          time,amp~0,1~2,3~1,0 | hold   | drive.csv:4  | times must rise, but 1 follows 2
          time,amp~0,1~1,      | hold   | drive.csv:3  | is empty
          time,amp~0,1         | linear | model.yaml:3 | at least 2
          time,ampl~0,1        | hold   | model.yaml:3 | did you mean 'ampl'?
          time,amp~0,1         | splne  | model.yaml:3 | did you mean 'spline'?
          """)
  void aFaultNamesItsLineAndCause(String csv, String interpolation, String place, String cause) {
    assertThatThrownBy(() -> model(csv.replace('~', '\n'), interpolation, "w(t)", 1))
        .isInstanceOf(ModelException.class)
        .hasMessageContainingAll(place + ": ", cause);
  }
}
