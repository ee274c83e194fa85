package org.quantumstar.bench.benchmark;

import static org.quantumstar.bench.benchmark.JvmOptions.STANDARD;
import static org.quantumstar.bench.benchmark.Measurement.atLeast;
import static org.quantumstar.bench.benchmark.Measurement.atMost;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Message passing on a wide tree and on a long chain. */
final class TreeSuite implements Suite {
  private static final double TARGET = 1e-3;
  private static final String BUSHY = "trees/bushy.yaml";

  @Override
  public void run(SuiteContext bench) throws IOException {
    int branches = bench.quick() ? 2 : 100;
    double spins = 1 + branches * 10_101.0;
    double baseline = bench.baseline(3, "dense_kernel.py", bench.quick() ? "40" : "200");
    String options = "--method g1 --tolerance 1e-3 --set branches=" + branches;
    double seconds = bench.run(STANDARD.withHeap("1g"), 1, bench.file(BUSHY), options).seconds();
    bench.report("g1 on %.0f spins, whole process".formatted(spins), seconds, "s");
    bench.report(
        "g1 against dense_kernel.py, per spin", baseline * spins / seconds, "x", atLeast(300));

    int length = bench.quick() ? 100 : 10_000;
    linear(bench, length, "g1", "");
    linear(bench, length, "im", " --chi 8 --slices 40");

    String clusters = "--set d=" + (bench.quick() ? 30 : 1000);
    rule(bench, "distinct clusters", "trees/clusters.yaml", clusters, List.of("gaussian", "im"));
    observe(bench, clusters);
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
    Map<String, TimedRun> others = new LinkedHashMap<>();
    others.put("g2", bench.run(STANDARD, 1, model, set + " --method g2 --tolerance 1e-4"));
    others.put("hybrid", bench.run(STANDARD, 1, hinted, aimed + "hybrid"));
    others.put("im", bench.run(STANDARD, 1, model, aimed + "im"));
    double cheapest = Double.POSITIVE_INFINITY;
    for (Map.Entry<String, TimedRun> other : others.entrySet()) {
      if (other.getValue().row(other.getKey()).get("error_estimate").asDouble(1) <= TARGET) {
        cheapest = Math.min(cheapest, other.getValue().seconds());
      }
    }
    double seconds = bench.run(STANDARD, 1, model, aimed + "hybrid").seconds();
    bench.report("hybrid on " + name + ", whole process", seconds, "s");
    double ratio = Double.isFinite(cheapest) ? seconds / cheapest : Double.NaN;
    bench.report("against the cheapest that meets the target", ratio, "x", atMost(2));
  }

  /**
   * Times expectation values on distinct clusters, with the rule's types and with im throughout.
   */
  private static void observe(SuiteContext bench, String set) throws IOException {
    Path model = bench.file("trees/clusters.yaml");
    double hybrid = bench.time("observe", STANDARD, 1, model, set + " --method hybrid").seconds();
    double im = bench.time("observe", STANDARD, 1, model, set + " --method im").seconds();
    bench.report("observe by hybrid on distinct clusters, whole process", hybrid, "s");
    bench.report("against observe by im", im / hybrid, "x", atLeast(1));
  }

  private static void linear(SuiteContext bench, int length, String method, String more)
      throws IOException {
    double longer = chain(bench, length, method, more);
    bench.report(method + " on a chain of " + length, longer, "s");
    double ratio = longer / chain(bench, length / 4, method, more);
    bench.report(method + ", against a quarter of the length", ratio, "x", atMost(4.4));
  }

  /** Returns the solver's time for a uniform chain, which is a table of links. */
  private static double chain(SuiteContext bench, int length, String method, String more)
      throws IOException {
    Path model = writeLinks(bench, length);
    return bench.run(STANDARD, 1, model, "--method " + method + more).solverSeconds(method);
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
