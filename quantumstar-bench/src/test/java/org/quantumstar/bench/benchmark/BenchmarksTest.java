package org.quantumstar.bench.benchmark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.quantumstar.bench.benchmark.Measurement.atLeast;
import static org.quantumstar.bench.benchmark.Measurement.atMost;

import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.quantumstar.bench.report.Format;

class BenchmarksTest {
  @TempDir Path directory;

  /** Stands in for the command line, and tells how its JVM was started. */
  public static final class Probe {
    public static void main(String[] arguments) {
      System.out.print(
          "{\"vector\": %s, \"heap\": %s, \"last\": \"%s\"}"
              .formatted(
                  ModuleLayer.boot().findModule("jdk.incubator.vector").isPresent(),
                  Runtime.getRuntime().maxMemory() >> 20,
                  arguments[arguments.length - 1]));
    }

    private Probe() {}
  }

  private static final class Ratios implements Suite {

    @Override
    public void run(SuiteContext bench) throws IOException {
      double baseline = bench.baseline(2, "dense_kernel.py");
      bench.report("high", 8 * baseline, "x", atLeast(2));
      bench.report("low", baseline, "s", atMost(0.1));
    }
  }

  private String csv(String python, boolean quick, List<String> log) throws IOException {
    StringWriter out = new StringWriter();
    new Benchmarks(List.of(new Benchmarks.NamedSuite("ratios", "", new Ratios())))
        .run(Probe.class, python, quick, log::add)
        .write(Format.CSV, out);
    return out.toString();
  }

  private String interpreter(String script) throws IOException {
    Path file = Files.writeString(directory.resolve("python"), "#!/bin/sh\n" + script + "\n");
    assertThat(file.toFile().setExecutable(true)).isTrue();
    return file.toString();
  }

  @Test
  void eachFigureIsJudgedByItsTargetUnlessTheRunIsQuick() throws IOException {
    String python = interpreter("grep -q numpy \"$1\" && echo 'log A = 1' && echo 0.25");

    assertThat(csv(python, false, new ArrayList<>()))
        .isEqualTo(
            """
            suite,figure,value,unit,target,verdict
            ratios,high,2.0,x,at least 2,met
            ratios,low,0.25,s,at most 0.1,missed
            """);
    assertThat(csv(python, true, new ArrayList<>())).doesNotContain("met", "missed");
  }

  @Test
  void aMissingInterpreterOrPackageIsSaidAndNothingIsMadeUp() throws IOException {
    List<String> log = new ArrayList<>();
    String bare = interpreter("echo \"ModuleNotFoundError: No module named 'numpy'\" >&2; exit 1");

    assertThat(csv(bare, false, log)).contains("ratios,high,,x,at least 2,not measured");
    assertThat(csv(directory.resolve("absent").toString(), false, log)).contains("not measured");
    assertThat(String.join("\n", log)).contains("lacks the package numpy", "could not be started");
  }

  @Test
  void aBaselinesValueIsReadWithItsTime() throws IOException {
    String python = interpreter("echo compiling; echo 0.125; echo 40");
    SuiteContext bench =
        new SuiteContext("probe", Probe.class, python, true, directory, line -> {});
    assertThat(bench.printed(2, "pycce_echo.py")).containsExactly(0.125, 40);
    assertThat(bench.printed(4, "pycce_echo.py")).hasSize(4).containsOnly(Double.NaN);
  }

  @Test
  void aTimedJvmHasTheHeapAndTheLanesThatWereAskedFor() throws IOException {
    SuiteContext bench =
        new SuiteContext("probe", Probe.class, "python3", true, directory, line -> {});

    TimedRun vector = bench.run(JvmOptions.STANDARD, 1, directory, "--threads 7");
    TimedRun scalar = bench.run(JvmOptions.STANDARD.scalar().withHeap("64m"), 1, directory, "");

    assertThat(vector.report().get("vector").asBoolean()).isTrue();
    assertThat(vector.report().get("heap").asInt()).isBetween(450, 512);
    assertThat(vector.report().get("last").asText()).isEqualTo("7");
    assertThat(scalar.report().get("vector").asBoolean()).isFalse();
    assertThat(scalar.report().get("heap").asInt()).isLessThanOrEqualTo(64);
  }

  @Test
  void anotherBuildIsTimedThroughItsLauncherWithTheSameHeap() throws IOException {
    SuiteContext bench =
        new SuiteContext("probe", Probe.class, "python3", true, directory, line -> {});
    String launcher = interpreter("echo \"{\\\"flags\\\": \\\"$JAVA_OPTS $1\\\"}\"");
    TimedRun run = bench.launch(launcher, "observe", JvmOptions.STANDARD, directory, "");
    assertThat(run.report().get("flags").asText()).isEqualTo("-Xmx512m observe");
    assertThatThrownBy(
            () ->
                bench.launch(
                    directory.resolve("absent").toString(),
                    "run",
                    JvmOptions.STANDARD,
                    directory,
                    ""))
        .hasMessageContaining("did not run as QuantumStar does");
  }
}
