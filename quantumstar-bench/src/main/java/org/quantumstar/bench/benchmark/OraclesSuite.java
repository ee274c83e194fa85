package org.quantumstar.bench.benchmark;

import static org.quantumstar.bench.benchmark.Measurement.atLeast;
import static org.quantumstar.bench.benchmark.Measurement.atMost;

import java.io.IOException;
import org.apache.commons.math3.complex.Complex;

/**
 * The exact oracles: the state vector's speed beside QuTiP's, and each oracle's time at its largest
 * size.
 */
final class OraclesSuite implements Suite {
  private static final JvmOptions JVM = JvmOptions.STANDARD.withHeap("2g");
  private static final String GROUPS = "reference/driven-groups.yaml";
  private static final int RUNS = 3;
  private static final double MINUTE = 60;

  /** log A of driven-sixteen.yaml, by QuTiP at a tolerance of 1e-13. */
  private static final Complex SIXTEEN = new Complex(-1.181356873323, -1.428431484501);

  @Override
  public void run(SuiteContext bench) throws IOException {
    besideQutip(bench);
    reach(bench, "schur", "oracles/schur.yaml", bench.quick() ? 60 : 300);
    reach(bench, "gaudin", "oracles/gaudin.yaml", 100_000);
    reach(bench, "secular", "oracles/secular.yaml", bench.quick() ? 10_000 : 1_000_000);
    reach(bench, "driven", "reference/driven-ensemble.yaml", bench.quick() ? 12 : 20);
    int leaves = bench.quick() ? 128 : 1024;
    TimedRun collective = reach(bench, "collective", GROUPS, leaves);
    // G2 errs by 1e-9 at d = 256, and less as 1/d³, so here it can judge the oracle.
    TimedRun g2 = bench.run(JVM, 1, bench.file(GROUPS), "--method g2 --set d=" + leaves);
    double gap = collective.logAmplitude("collective").subtract(g2.logAmplitude("g2")).abs();
    bench.report("collective against g2", gap, "in log A", atMost(1e-6));
  }

  private static void besideQutip(SuiteContext bench) throws IOException {
    bench.file("reference/driven-sixteen.csv");
    double baseline = bench.quick() ? Double.NaN : bench.baseline(1, "qutip_star.py");
    TimedRun timing =
        bench.run(JVM, RUNS, bench.file("reference/driven-sixteen.yaml"), "--method exact");
    double error = timing.logAmplitude("exact").subtract(SIXTEEN).abs();
    bench.report("exact on 17 spins, whole process", timing.seconds(), "s");
    bench.report("exact on 17 spins, error", error, "in log A", atMost(1e-8));
    bench.report("exact against the baseline", baseline / timing.seconds(), "x", atLeast(5));
  }

  private static TimedRun reach(SuiteContext bench, String oracle, String model, int leaves)
      throws IOException {
    TimedRun timing =
        bench.run(JVM, 1, bench.file(model), "--method " + oracle + " --set d=" + leaves);
    bench.report(
        oracle + " on " + leaves + " leaves, whole process", timing.seconds(), "s", atMost(MINUTE));
    return timing;
  }
}
