package org.quantumstar.bench.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.quantumstar.bench.plot.Axis;
import org.quantumstar.bench.plot.Chart;
import org.quantumstar.bench.plot.FigureGrid;
import org.quantumstar.bench.plot.Picture;
import org.quantumstar.bench.plot.Point;
import org.quantumstar.bench.plot.SeriesStyle;
import org.quantumstar.bench.study.TrustTrial.Judged;
import org.quantumstar.core.hierarchy.Diagnosis;
import org.quantumstar.core.method.Solvers;
import org.quantumstar.core.method.Status;

/**
 * Checks the verdicts of every approximate method, a plugin's too, against exact values. It draws
 * models from seeded families. Then it changes the worst of them in small steps, and keeps each
 * step that raises the ratio of error to estimate.
 */
final class TrustStudy implements Study {
  /** The rows to draw for each level of the hierarchy, and for each of the slower methods. */
  private static final int LEVEL_ROWS = 12_000;

  private static final int OTHER_ROWS = 5_200;
  private static final int CLIMBS = 4;

  /**
   * A method that takes few of the models is given up after so many seeds for each one that it
   * needs.
   */
  private static final int MOST_SEEDS = 20;

  @Override
  public DataTable measure(StudyContext context) {
    return DataTable.join(
        Stream.concat(trials("run", context.methods()), trials("observe", context.observers()))
            .map(trial -> measure(context, trial))
            .toList());
  }

  private static Stream<TrustTrial> trials(String command, Solvers<?, ?, ?> solvers) {
    Stream<List<String>> others =
        solvers.names().stream()
            .filter(name -> !solvers.isExact(name) && !Diagnosis.LEVELS.contains(name))
            .map(List::of);
    return Stream.concat(Stream.of(Diagnosis.LEVELS), others)
        .flatMap(
            names ->
                Arrays.stream(TrustSample.values())
                    .map(sample -> new TrustTrial(command, solvers, names, sample)));
  }

  private static DataTable measure(StudyContext context, TrustTrial trial) {
    boolean levels = trial.names().equals(Diagnosis.LEVELS);
    boolean many = levels && trial.sample() == TrustSample.TREES;
    int fewRows = trial.sample() == TrustSample.TREES ? 40 : 30;
    int models =
        (many ? context.either(LEVEL_ROWS, 240) : context.either(OTHER_ROWS, fewRows))
            / TrustModel.FRACTIONS.size();
    List<Long> seeds =
        LongStream.range(0, (long) MOST_SEEDS * models)
            .filter(seed -> !trial.able(new Draws(seed)).isEmpty())
            .limit(models)
            .boxed()
            .toList();
    String stage = trial.command() + " by " + String.join(",", trial.names());
    Map<Long, Judged> drawn = new ConcurrentSkipListMap<>();
    DataTable rows =
        context.inParallel(
            stage,
            DataTable.over("seed", seeds),
            start -> {
              Judged one = trial.judge(new Draws((long) start.number("seed")), "drawn");
              drawn.put(one.draws().seed(), one);
              return one.rows();
            });
    List<Long> worst =
        drawn.values().stream()
            .sorted(Comparator.comparingDouble(Judged::badness).reversed())
            .limit(context.either(levels ? 2 * CLIMBS : CLIMBS, 1))
            .map(one -> one.draws().seed())
            .toList();
    int steps = context.either(levels ? 40 : 12, 2);
    return rows.and(
        context.inParallel(
            stage + ", climbing",
            DataTable.over("seed", worst),
            start ->
                climb(
                    trial, Objects.requireNonNull(drawn.get((long) start.number("seed"))), steps)));
  }

  private static DataTable climb(TrustTrial trial, Judged start, int steps) {
    SplittableRandom random = new SplittableRandom(start.draws().seed());
    List<DataTable> all = new ArrayList<>();
    Judged worst = start;
    for (int step = 0; step < steps; step++) {
      Judged next = trial.judge(worst.draws().moved(random), "climbed");
      all.add(next.rows());
      worst = next.badness() > worst.badness() ? next : worst;
    }
    return DataTable.join(all);
  }

  private static Map<String, DataTable> byMethod(DataTable data) {
    return data.where(row -> !row.text("command").isEmpty()).rows().stream()
        .collect(
            Collectors.groupingBy(
                row -> row.text("command") + "_" + row.text("method") + suffix(row),
                LinkedHashMap::new,
                Collectors.collectingAndThen(Collectors.toList(), DataTable::new)));
  }

  private static String suffix(DataRow row) {
    return Arrays.stream(TrustSample.values())
        .filter(sample -> sample.name().equalsIgnoreCase(row.text("models")))
        .map(sample -> sample.suffix)
        .findAny()
        .orElse("");
  }

  /**
   * Returns estimate over error, rising, for the rows whose error is within a factor of 30 of ε.
   */
  private static double[] ratios(DataTable rows) {
    return rows.rows().stream()
        .filter(
            row -> Math.abs(Math.log(row.number("error") / row.number("epsilon"))) <= Math.log(30))
        .mapToDouble(row -> row.number("error_estimate") / row.number("error"))
        .sorted()
        .toArray();
  }

  private static double quantile(double[] sorted, double share) {
    return sorted.length == 0 ? Double.NaN : sorted[(int) (share * (sorted.length - 1))];
  }

  private static boolean isOk(DataRow row) {
    return row.text("status").equals(Status.OK.label());
  }

  @Override
  public void summarise(DataTable data, StudyFindings findings) {
    byMethod(data)
        .forEach(
            (method, rows) -> {
              DataTable good = rows.where(row -> row.number("error") <= row.number("epsilon") / 10);
              double[] ratios = ratios(rows);
              findings.add(method + "_rows", rows.rows().size());
              findings.add(
                  method + "_false_ok",
                  rows.where(row -> isOk(row) && row.number("error") > 1.5 * row.number("epsilon"))
                      .rows()
                      .size());
              findings.add(method + "_ratio_least", quantile(ratios, 0));
              findings.add(method + "_ratio_1_percent", quantile(ratios, 0.01));
              findings.add(method + "_ratio_median", quantile(ratios, 0.5));
              findings.add(method + "_ratio_99_percent", quantile(ratios, 0.99));
              findings.add(
                  method + "_good_not_ok_share",
                  (double) good.where(row -> !isOk(row)).rows().size() / good.rows().size());
              if (method.startsWith("run")) {
                findings.add(
                    method + "_unwarned_slips", rows.where("phase_slip", "unwarned").rows().size());
              }
            });
  }

  @Override
  public Picture figure(DataTable data) {
    return FigureGrid.of(
        2,
        Stream.of("run", "observe")
            .map(command -> chart(command, data.where("command", command)))
            .toList());
  }

  private static Chart chart(String command, DataTable data) {
    Chart chart =
        new Chart(
            command,
            Axis.log("estimate / error, where the error is from ε/30 to 30 ε"),
            Axis.log("share of rows with a lower ratio"));
    int style = 0;
    for (DataTable rows : byMethod(data).values()) {
      double[] ratios = ratios(rows);
      List<Point> points =
          IntStream.range(0, ratios.length)
              .filter(k -> ratios[k] <= 300 && (k < 100 || k % 20 == 0))
              .mapToObj(k -> new Point(ratios[k], (k + 1.0) / ratios.length))
              .toList();
      DataRow first = rows.rows().get(0);
      chart.add(
          first.text("method") + suffix(first).replace("_", ", "), SeriesStyle.of(style++), points);
    }
    return chart.verticalLine("1/3", 1.0 / 3);
  }
}
