package org.quantumstar.bench.benchmark;

import static org.quantumstar.bench.benchmark.Measurement.atLeast;
import static org.quantumstar.bench.benchmark.Measurement.atMost;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/**
 * The cluster-correlation expansion of an NV centre's echo beside PyCCE's, and how its cost scales.
 * Our times are those of whole processes. PyCCE's is that of its solver alone, once it is compiled.
 */
final class CceSuite implements Suite {
  private static final JvmOptions JVM = JvmOptions.STANDARD.withHeap("1g");

  /** The row at 0.8 ms, whose ⟨Sx⟩ the baseline prints. */
  private static final int COMPARED_ROW = 80;

  @Override
  public void run(SuiteContext bench) throws IOException {
    int order = bench.quick() ? 2 : 3;
    int cutoff = bench.quick() ? 8 : 12;
    String options = "--method cce --order %d --set cutoff=%d".formatted(order, cutoff);
    Path table = bench.file("reference/nv-diamond.csv");
    TimedRun ours = bench.time("observe", JVM, 3, bench.file("reference/nv-diamond.yaml"), options);
    double[] peer = bench.printed(2, "pycce_echo.py", table.toString(), "" + order, "" + cutoff);
    double spin = ours.report().path("rows").path(COMPARED_ROW).path("x").asDouble(Double.NaN);
    bench.report("order " + order + ", pycce_echo.py's solver", peer[1], "s");
    bench.report("order " + order + ", our whole process", ours.seconds(), "s");
    bench.report("against the baseline", peer[1] / ours.seconds(), "x", atLeast(5));
    // From order 3 on, PyCCE also couples the spins of a cluster that are farther apart than the
    // cutoff.
    bench.report("difference from its <Sx> at 0.8 ms", Math.abs(spin - peer[0]), "");

    Path crystal = bench.file("nv-crystal.yaml");
    TimedRun small = bench.time("observe", JVM, 3, crystal, options);
    TimedRun large = bench.time("observe", JVM, 1, crystal, options + " --set size=10");
    for (TimedRun run : List.of(small, large)) {
      bench.report(
          "a crystal of " + run.report().path("spins") + " spins in 1 GiB", run.seconds(), "s");
    }
    bench.report("10 times the bath", large.seconds() / small.seconds(), "x", atMost(12));
    bench.report(
        "10 times the bath, the solver alone",
        large.solverSeconds("cce") / small.solverSeconds("cce"),
        "x");
  }
}
