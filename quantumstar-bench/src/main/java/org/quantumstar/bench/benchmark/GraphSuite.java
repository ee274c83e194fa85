package org.quantumstar.bench.benchmark;

import static org.quantumstar.bench.benchmark.JvmOptions.STANDARD;
import static org.quantumstar.bench.benchmark.Measurement.atLeast;
import static org.quantumstar.bench.benchmark.Measurement.atMost;

import java.io.IOException;

/** Gaussian loops on a large lattice, and on spins that are all coupled to all. */
final class GraphSuite implements Suite {
  @Override
  public void run(SuiteContext bench) throws IOException {
    int side = bench.quick() ? 19 : 300;
    double baseline = bench.baseline(3, "dense_kernel.py", bench.quick() ? "40" : "200");
    double seconds = lattice(bench, side);
    bench.report("g1 on a lattice of %d spins, whole process".formatted(side * side), seconds, "s");
    bench.report(
        "g1 against dense_kernel.py, per spin", baseline * side * side / seconds, "x", atLeast(30));
    double tenth = lattice(bench, (int) Math.round(side / Math.sqrt(10)));
    bench.report("against a tenth of the spins", seconds / tenth, "x", atMost(12));

    int spins = bench.quick() ? 20 : 500;
    TimedRun dense =
        bench.run(
            STANDARD.withHeap("2g"),
            1,
            bench.file("graphs/dense.yaml"),
            "--method g1 --range all --set n=" + spins);
    bench.report(
        "g1 with every loop of %d spins in 2 GiB, whole process".formatted(spins),
        dense.seconds(),
        "s");
    bench.report(
        "its estimated error",
        dense.row("g1").path("error_estimate").asDouble(Double.POSITIVE_INFINITY),
        "in log A",
        atMost(0.1));
  }

  private static double lattice(SuiteContext bench, int side) throws IOException {
    String options = "--method g1 --range 2 --tolerance 1e-3 --set side=" + side;
    return bench
        .run(STANDARD.withHeap("4g"), 2, bench.file("graphs/lattice.yaml"), options)
        .seconds();
  }
}
