package org.quantumstar.bench.benchmark;

import static org.quantumstar.bench.benchmark.Measurement.atMost;

import com.google.common.collect.ImmutableMap;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;

/**
 * The method {@code auto} on the manual's examples, beside the fastest single method that gives as
 * many ok rows. Each time is that of a whole process.
 */
final class AutoSuite implements Suite {
  private static final List<String> EXAMPLES =
      List.of(
          "zero",
          "branches",
          "breakdown",
          "central-spin",
          "driven-bath",
          "hybrid-clusters",
          "nv-echo",
          "polarised-dot",
          "pulse-train",
          "quantum-dot",
          "spin-labels");

  private static final Map<String, List<String>> RIVALS =
      ImmutableMap.of(
          "run",
          List.of("exact", "l0", "g1", "g2", "repaired", "im", "hybrid"),
          "observe",
          List.of("exact", "l0", "g1", "g2", "gaussian", "im", "hybrid"));

  private static final JvmOptions JVM = JvmOptions.STANDARD.withHeap("2g");

  @Override
  public void run(SuiteContext bench) throws IOException {
    DescriptiveStatistics ratios = new DescriptiveStatistics();
    for (String example : bench.quick() ? EXAMPLES.subList(0, 1) : EXAMPLES) {
      Path model = bench.file("examples/" + example + ".yaml");
      for (Map.Entry<String, List<String>> rivals : RIVALS.entrySet()) {
        TimedRun auto = bench.time(rivals.getKey(), JVM, 1, model, "--method auto");
        // A rival is ended once it is slower than the best so far. So no ratio is below 1.
        double best = auto.seconds();
        for (String method : rivals.getValue()) {
          best =
              Math.min(
                  best,
                  bench
                      .within(best, rivals.getKey(), JVM, model, method)
                      .filter(rival -> rival.okRows() >= auto.okRows())
                      .map(TimedRun::seconds)
                      .orElse(best));
        }
        ratios.addValue(auto.seconds() / best);
        bench.report(
            "%s %s by %s, against the fastest"
                .formatted(rivals.getKey(), example, auto.report().at("/solvers/auto").asText()),
            auto.seconds() / best,
            "x");
      }
    }
    bench.report("the median", ratios.getPercentile(50), "x", atMost(1.5));
    bench.report("the worst", ratios.getMax(), "x", atMost(4));
  }
}
