package org.quantumstar.bench.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Message passing on a wide tree and on a long chain. */
final class TreeSuite implements Suite {
  private static final double TARGET = 1e-3;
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
  public void run(SuiteContext bench) throws IOException {
    int branches = bench.quick() ? 2 : 100;
    double spins = 1 + branches * 10_101.0;
    double baseline = bench.baseline(3, "dense_kernel.py", bench.quick() ? "40" : "200");
    String options = "--method g1 --tolerance 1e-3 --set branches=" + branches;
    double seconds =
        bench.run(JvmOptions.STANDARD.withHeap("1g"), 1, bench.file(BUSHY), options).seconds();
    bench.report(Measurement.of("g1 on %.0f spins, whole process".formatted(spins), seconds, "s"));
    bench.report(
        Measurement.of("g1 against dense_kernel.py, per spin", baseline * spins / seconds, "x")
            .atLeast(300));

    int length = bench.quick() ? 100 : 10_000;
    linear(bench, length, "g1", "");
    linear(bench, length, "im", " --chi 8 --slices 40");

    String clusters = "--set d=" + (bench.quick() ? 30 : 1000);
    rule(bench, "distinct clusters", "trees/clusters.yaml", clusters, List.of("gaussian", "im"));
    rule(bench, "cayley", "trees/cayley.yaml", "", List.of("gaussian", "im"));
    writeLinks(bench, 20);
    rule(bench, "a strong chain", "trees/chain.yaml", "--set g=3", List.of("im"));
  }

  /**
   * Times the selection rule's choice against the cheapest other that meets the target: Gaussian
   * messages throughout, or the types that are given for the model's entries, or influence matrices
   * throughout.
   */
  private static void rule(
      SuiteContext bench, String name, String resource, String set, List<String> byHand)
      throws IOException {
    Path model = bench.file(resource);
    String text = Files.readString(model);
    for (String type : byHand) {
      text = text.replaceFirst("# message\n", "message: " + type + "\n");
    }
    Path hinted = Files.writeString(model.resolveSibling("hinted.yaml"), text);
    String aimed = set + " --target " + TARGET + " --method ";
    List<TimedRun> others = new ArrayList<>();
    others.add(bench.run(JvmOptions.STANDARD, 1, model, set + " --method g2 --tolerance 1e-4"));
    others.add(bench.run(JvmOptions.STANDARD, 1, hinted, aimed + "hybrid"));
    others.add(bench.run(JvmOptions.STANDARD, 1, model, aimed + "im"));
    List<String> methods = List.of("g2", "hybrid", "im");
    double cheapest = Double.POSITIVE_INFINITY;
    for (int k = 0; k < others.size(); k++) {
      if (others.get(k).row(methods.get(k)).get("error_estimate").asDouble(1) <= TARGET) {
        cheapest = Math.min(cheapest, others.get(k).seconds());
      }
    }
    double seconds = bench.run(JvmOptions.STANDARD, 1, model, aimed + "hybrid").seconds();
    bench.report(Measurement.of("hybrid on " + name + ", whole process", seconds, "s"));
    double ratio = Double.isFinite(cheapest) ? seconds / cheapest : Double.NaN;
    bench.report(
        Measurement.of("against the cheapest that meets the target", ratio, "x").atMost(2));
  }

  private static void linear(SuiteContext bench, int length, String method, String more)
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
  private static double chain(SuiteContext bench, int length, String method, String more)
      throws IOException {
    Path model = writeLinks(bench, length);
    return bench
        .run(JvmOptions.STANDARD, 1, model, "--method " + method + more)
        .solverSeconds(method);
  }

  private static Path writeLinks(SuiteContext bench, int length) throws IOException {
    Path model = bench.file("trees/chain.yaml");
    StringBuilder links = new StringBuilder("id,above\n1,\n");
    for (int id = 2; id < length; id++) {
      links.append(id).append(',').append(id - 1).append('\n');
    }
    Files.writeString(model.resolveSibling("chain.csv"), links);
    return model;
  }
}
