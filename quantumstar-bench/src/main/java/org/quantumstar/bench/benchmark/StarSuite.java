package org.quantumstar.bench.benchmark;

import static org.quantumstar.bench.benchmark.JvmOptions.STANDARD;
import static org.quantumstar.bench.benchmark.Measurement.atLeast;
import static org.quantumstar.bench.benchmark.Measurement.atMost;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.commons.math3.complex.Complex;

/** The hierarchy on the driven ensemble: its speed beside NumPy's, and how its cost scales. */
final class StarSuite implements Suite {
  private static final String MODEL = "reference/driven-ensemble.yaml";
  private static final String STATE = "phi: azimuth";
  private static final int RUNS = 3;

  @Override
  public void run(SuiteContext bench) throws IOException {
    int leaves = bench.quick() ? 40_000 : 4_000_000;
    TimedRun g1 = throughput(bench, leaves);
    parallelism(bench, leaves, g1);
    scaling(bench, leaves / 4);
    TimedRun small = bench.run(STANDARD, 5, bench.file(MODEL), "--samples 21");
    bench.report("8 leaves at 21 times, whole process", small.seconds(), "s", atMost(1));
  }

  /** Measures both corrections against the baseline, and returns the timing of g1. */
  private static TimedRun throughput(SuiteContext bench, int leaves) throws IOException {
    double baseline = bench.baseline(RUNS, "dense_kernel.py", bench.quick() ? "40" : "200");
    bench.report("dense_kernel.py, per leaf", baseline * 1e6, "us");
    String precise = "--set d=" + leaves + " --method g1,g2 --tolerance 1e-8";
    TimedRun tight = bench.run(STANDARD, 1, bench.file(MODEL), precise);
    TimedRun g1 = level(bench, "g1", leaves, baseline, 1500, tight);
    level(bench, "g2", leaves, baseline, 750, tight);
    return g1;
  }

  private static TimedRun level(
      SuiteContext bench, String level, int leaves, double baseline, double target, TimedRun tight)
      throws IOException {
    TimedRun timing = time(bench, STANDARD, RUNS, level, leaves, "");
    double ratio = baseline * leaves / timing.seconds();
    Complex truth = tight.increment(level);
    double error = timing.increment(level).subtract(truth).abs() / truth.abs();
    bench.report(level + " on " + leaves + " leaves, whole process", timing.seconds(), "s");
    bench.report(level + " against the baseline, per leaf", ratio, "x", atLeast(target));
    bench.report(level + " increment against tolerance 1e-8", error, "relative", atMost(1e-3));
    return timing;
  }

  private static void parallelism(SuiteContext bench, int leaves, TimedRun allCores)
      throws IOException {
    TimedRun scalar = time(bench, STANDARD.scalar(), 1, "g1", leaves, "");
    compare(bench, "vector lanes against scalar", scalar, allCores, 3);
    int cores = Runtime.getRuntime().availableProcessors();
    if (cores < 2) {
      bench.note("Two threads were not timed, as there is only one core.");
      return;
    }
    TimedRun one = time(bench, STANDARD, RUNS, "g1", leaves, "--threads 1");
    TimedRun two = cores == 2 ? allCores : time(bench, STANDARD, RUNS, "g1", leaves, "--threads 2");
    compare(bench, "two threads against one", one, two, 1.7);
  }

  private static void compare(
      SuiteContext bench, String name, TimedRun slow, TimedRun fast, double target) {
    bench.report(name + ", solver", ratio(slow, fast, "g1"), "x", atLeast(target));
    bench.report(name + ", whole process", slow.seconds() / fast.seconds(), "x");
  }

  /** These compare the solver's own times, since the JVM's start would flatter every ratio. */
  private static void scaling(SuiteContext bench, int leaves) throws IOException {
    TimedRun g1 = time(bench, STANDARD, RUNS, "g1", leaves, "");
    TimedRun g2 = time(bench, STANDARD, RUNS, "g2", leaves, "");
    TimedRun larger = time(bench, STANDARD, 1, "g1", 10 * leaves, "");
    bench.report("g1, 10 times the leaves", ratio(larger, g1, "g1"), "x", atMost(11));
    TimedRun longer = time(bench, STANDARD, 1, "g1", leaves, "--end 20");
    bench.report("g1, 10 times the window", ratio(longer, g1, "g1"), "x", atMost(15));
    trace(bench, "g1", leaves, g1, 15);
    trace(bench, "g2", leaves, g2, 40);
    observed(bench, leaves, g1);
  }

  /** Observes the same ensemble with a polarization of its own for every leaf. */
  private static void observed(SuiteContext bench, int leaves, TimedRun pure) throws IOException {
    Path warm = bench.file(MODEL).resolveSibling("warm-ensemble.yaml");
    String text = Files.readString(bench.file(MODEL));
    if (!text.contains(STATE + "}")) {
      throw new IOException(MODEL + " has no state to warm");
    }
    Files.writeString(warm, text.replace(STATE, STATE + ", polarization: (1 + height)/2"));
    String options = "--set d=" + leaves + " --method g1 --tolerance 1e-3 --samples 100";
    TimedRun timing = bench.time("observe", STANDARD, RUNS, warm, options);
    String name = "observe g1, mixed at 100 times, against run, pure at one";
    bench.report(name, ratio(timing, pure, "g1"), "x", atMost(5));
  }

  private static void trace(
      SuiteContext bench, String level, int leaves, TimedRun last, double target)
      throws IOException {
    TimedRun trace = time(bench, STANDARD, 1, level, leaves, "--samples 100");
    bench.report(
        level + ", 100 times against the last", ratio(trace, last, level), "x", atMost(target));
  }

  private static double ratio(TimedRun slow, TimedRun fast, String level) {
    return slow.solverSeconds(level) / fast.solverSeconds(level);
  }

  private static TimedRun time(
      SuiteContext bench, JvmOptions jvm, int runs, String level, int leaves, String more)
      throws IOException {
    String options = "--set d=" + leaves + " --method " + level + " --tolerance 1e-3 " + more;
    return bench.run(jvm, runs, bench.file(MODEL), options.strip());
  }
}
