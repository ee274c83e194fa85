package org.quantumstar.bench.benchmark;

import static org.quantumstar.bench.benchmark.Measurement.atLeast;
import static org.quantumstar.bench.benchmark.Measurement.atMost;

import java.io.IOException;

/**
 * Influence matrices beside NumPy's, and how their cost scales. The baseline times only products
 * and compressions; our times also hold the gates, the closure, the error estimate and the JIT.
 */
final class InfluenceSuite implements Suite {
  private static final String STATIC = "static-ensemble.yaml";
  private static final int SLICES = 100;

  @Override
  public void run(SuiteContext bench) throws IOException {
    int many = bench.quick() ? 100 : 5000;
    int few = bench.quick() ? 8 : 40;
    double narrow = compare(bench, 4, many, bench.quick() ? 16 : 128, 4);
    compare(bench, 32, few, few, 1.5);
    double larger = time(bench, 3 * many, 4, SLICES, 1);
    bench.report("3 times the leaves", larger / narrow, "x", atMost(3.3));
    double longer = time(bench, many, 4, 3 * SLICES, 1);
    bench.report("3 times the slices", longer / narrow, "x", atMost(3.3));
    if (Runtime.getRuntime().availableProcessors() > 1) {
      // On the smaller run, the JIT would take much of the second core.
      double gain = larger / time(bench, 3 * many, 4, SLICES, 2);
      bench.report("two threads against one", gain, "x");
    }
  }

  /** Reports the time per leaf against the baseline's, and returns the time for all leaves. */
  private static double compare(
      SuiteContext bench, int chi, int leaves, int baseLeaves, double target) throws IOException {
    double baseline =
        bench.baseline(chi < 10 ? 3 : 1, "influence.py", "" + baseLeaves, "" + chi, "" + SLICES);
    double seconds = time(bench, leaves, chi, SLICES, 1);
    double perLeaf = seconds / (leaves - 1);
    bench.report("chi " + chi + ", influence.py per leaf", baseline * 1e3, "ms");
    bench.report("chi " + chi + ", one thread per leaf", perLeaf * 1e3, "ms");
    bench.report("chi " + chi + " against the baseline", baseline / perLeaf, "x", atLeast(target));
    return seconds;
  }

  private static double time(SuiteContext bench, int leaves, int chi, int slices, int threads)
      throws IOException {
    String options =
        "--method im --set d=%d --chi %d --slices %d --threads %d"
            .formatted(leaves, chi, slices, threads);
    return bench.run(JvmOptions.STANDARD, 1, bench.file(STATIC), options).solverSeconds("im");
  }
}
