package org.quantumstar.bench.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.quantumstar.bench.report.Report;

/** A choice of suites, ready to be run. */
public final class Benchmarks {
  private static final List<Suite> SUITES =
      List.of(
          new StarSuite(),
          new OraclesSuite(),
          new InfluenceSuite(),
          new TreeSuite(),
          new SweepSuite());

  private final List<Suite> chosen;

  Benchmarks(List<Suite> chosen) {
    this.chosen = chosen;
  }

  /** Returns each suite's name and what it measures. */
  public static Map<String, String> suites() {
    Map<String, String> all = new LinkedHashMap<>();
    SUITES.forEach(suite -> all.put(suite.name(), suite.description()));
    return all;
  }

  /**
   * Returns the named suites, or all if none is named.
   *
   * @throws IllegalArgumentException for an unknown name
   */
  public static Benchmarks named(List<String> names) {
    for (String name : names) {
      if (!suites().containsKey(name)) {
        throw new IllegalArgumentException(
            "unknown suite '"
                + name
                + "' (the suites are "
                + String.join(", ", suites().keySet())
                + ")");
      }
    }
    return new Benchmarks(
        SUITES.stream().filter(suite -> names.isEmpty() || names.contains(suite.name())).toList());
  }

  /**
   * Runs the suites.
   *
   * @param main the class that starts the command line
   * @param python the interpreter for the baselines
   * @param quick whether to use small sizes and single runs
   * @param log hears what is being timed
   */
  public Report run(Class<?> main, String python, boolean quick, Consumer<String> log)
      throws IOException {
    List<BenchReport.SuiteResult> lines = new ArrayList<>();
    List<String> notes = new ArrayList<>();
    Path scratch = Files.createTempDirectory("quantumstar-bench");
    try {
      for (Suite suite : chosen) {
        SuiteContext bench = new SuiteContext(main, python, quick, scratch, log);
        suite.run(bench);
        bench
            .measurements()
            .forEach(figure -> lines.add(new BenchReport.SuiteResult(suite.name(), figure)));
        notes.addAll(bench.notes());
      }
    } finally {
      try (Stream<Path> files = Files.walk(scratch)) {
        for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
          Files.delete(file);
        }
      }
    }
    return new BenchReport(lines, notes, quick);
  }
}
