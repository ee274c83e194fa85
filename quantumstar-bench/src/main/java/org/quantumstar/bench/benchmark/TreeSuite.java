package org.quantumstar.bench.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Message passing on a wide tree and on a long chain. */
final class TreeSuite implements Suite {
  private static final String BUSHY = "trees/bushy.yaml";

  @Override
  public String name() {
    return "trees";
  }

  @Override
  public String description() {
    return "messages on a tree of a million driven spins, and on long chains";
  }

  @Override
  public void run(Bench bench) throws IOException {
    int branches = bench.quick() ? 2 : 100;
    double spins = 1 + branches * 10_101.0;
    double baseline = bench.baseline(3, "dense_kernel.py", bench.quick() ? "40" : "200");
    String options = "--method g1 --tolerance 1e-3 --set branches=" + branches;
    double seconds =
        bench.run(Jvm.STANDARD.withHeap("1g"), 1, bench.file(BUSHY), options).seconds();
    bench.report(Measurement.of("g1 on %.0f spins, whole process".formatted(spins), seconds, "s"));
    bench.report(
        Measurement.of("g1 against dense_kernel.py, per spin", baseline * spins / seconds, "x")
            .atLeast(300));

    int length = bench.quick() ? 100 : 10_000;
    linear(bench, length, "g1", "");
    linear(bench, length, "im", " --chi 8 --slices 40");
  }

  private static void linear(Bench bench, int length, String method, String more)
      throws IOException {
    double longer = chain(bench, length, method, more);
    bench.report(Measurement.of(method + " on a chain of " + length, longer, "s"));
    bench.report(
        Measurement.of(
                method + ", against a quarter of the length",
                longer / chain(bench, length / 4, method, more),
                "x")
            .atMost(4.4));
  }

  /** Returns the solver's time for a uniform chain, which is a table of links. */
  private static double chain(Bench bench, int length, String method, String more)
      throws IOException {
    Path model = bench.file("trees/chain.yaml");
    StringBuilder links = new StringBuilder("id,above\n1,\n");
    for (int id = 2; id < length; id++) {
      links.append(id).append(',').append(id - 1).append('\n');
    }
    Files.writeString(model.resolveSibling("chain.csv"), links);
    return bench.run(Jvm.STANDARD, 1, model, "--method " + method + more).solverSeconds(method);
  }
}
