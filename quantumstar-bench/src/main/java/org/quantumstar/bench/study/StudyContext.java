package org.quantumstar.bench.study;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import org.quantumstar.core.method.Methods;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.method.Result;
import org.quantumstar.core.method.Row;
import org.quantumstar.core.model.Model;
import org.quantumstar.core.model.ModelBuilder;
import org.quantumstar.core.model.file.ModelFile;

/** What a study measures with: its model files, the methods, and threads. Thread-safe. */
public final class StudyContext {
  /** The options of each solution. The threads go to whole cases, which gains more. */
  static final Options OPTIONS = Options.defaults().withThreads(1);

  /** The levels of the hierarchy, and what their errors are measured against. */
  static final List<String> LEVELS_AND_EXACT = List.of("exact", "l0", "g1", "g2");

  /** The column of the times that {@link #timed} measures. */
  static final String SECONDS = "seconds";

  private static final double PATIENCE_SECONDS = 0.3;
  private static final int MOST_TIMED_RUNS = 20;

  private final Methods methods;
  private final Options options;
  private final boolean quick;
  private final Map<String, Model> models = new ConcurrentHashMap<>();

  /**
   * Creates a lab.
   *
   * @param options gives the number of threads, and who hears about progress
   * @param quick whether studies should take fewer and smaller cases
   */
  public StudyContext(Methods methods, Options options, boolean quick) {
    this.methods = methods;
    this.options = options;
    this.quick = quick;
  }

  /** Returns the first for a full study, and the second for a quick one. */
  <T> T either(T full, T reduced) {
    return quick ? reduced : full;
  }

  /** Returns a builder with the parts of {@code NAME.yaml} among this package's resources. */
  ModelBuilder model(String name) {
    return models.computeIfAbsent(name, StudyContext::read).toBuilder();
  }

  /** Returns a model with the parameters and the seed that a case gives. */
  ModelBuilder model(String name, DataRow values) {
    ModelBuilder builder = model(name);
    for (String parameter : Objects.requireNonNull(models.get(name)).parameters().keySet()) {
      if (!Double.isNaN(values.number(parameter))) {
        builder.set(parameter, values.number(parameter));
      }
    }
    return Double.isNaN(values.number("seed"))
        ? builder
        : builder.seed((long) values.number("seed"));
  }

  private static Model read(String name) {
    try (InputStream text = StudyContext.class.getResourceAsStream(name + ".yaml")) {
      Path copy = Files.createTempFile(name, ".yaml");
      try {
        Files.copy(Objects.requireNonNull(text, name), copy, StandardCopyOption.REPLACE_EXISTING);
        return ModelFile.read(copy);
      } finally {
        Files.delete(copy);
      }
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  Result solve(List<String> names, Model model, Options how) {
    return methods.solve(names, model, how);
  }

  /** Returns one method's row at a model's last time. */
  Row last(String method, Model model, Options how) {
    List<Row> rows = solve(List.of(method), model, how).rows();
    return rows.get(rows.size() - 1);
  }

  /**
   * As {@link #last}, on one thread, with the time that it took. Call it from {@link #inTurn}. A
   * run is repeated, for the sake of the JIT, and the fastest counts.
   */
  Row timed(String method, Model model, Options how) {
    double spent = 0;
    double least = Double.POSITIVE_INFINITY;
    for (int runs = 1; ; runs++) {
      long start = System.nanoTime();
      Row row = last(method, model, how.withThreads(1));
      double seconds = (double) (System.nanoTime() - start) * 1e-9;
      least = Math.min(least, seconds);
      spent += seconds;
      if (quick || (runs > 1 && spent > PATIENCE_SECONDS) || runs == MOST_TIMED_RUNS) {
        return row.withCost(least, row.messageSize());
      }
    }
  }

  /** Returns a {@link #line} with the cost of a row from {@link #timed}. */
  static DataRow costed(DataRow start, Row row, double error) {
    return line(start, row, error)
        .with(SECONDS, row.seconds())
        .with("message_size", (double) row.messageSize());
  }

  /** Returns a line for each row of a result, with its true error if an exact method gives one. */
  static DataTable lines(DataRow start, Result result) {
    return new DataTable(
        result.rows().stream()
            .map(row -> line(start, row, result.trueError(row).orElse(Double.NaN)))
            .toList());
  }

  /** Returns a line with the columns of {@code run}, and a true error. */
  static DataRow line(DataRow start, Row row, double error) {
    return start
        .with("time", row.time())
        .with("method", row.method())
        .with("log_abs", row.logAbs())
        .with("phase", row.phase())
        .with("error", error)
        .with("error_estimate", row.errorEstimate())
        .with("status", row.status().label());
  }

  /** Solves a model by every level and exactly, and returns the {@link #lines}. */
  DataTable levels(DataRow start, Model model) {
    return lines(start, solve(LEVELS_AND_EXACT, model, OPTIONS));
  }

  /** Returns each of some cases once for each value in a further column. */
  static List<DataRow> over(List<DataRow> cases, String column, List<? extends Number> values) {
    return cases.stream()
        .flatMap(line -> values.stream().map(value -> line.with(column, value.doubleValue())))
        .toList();
  }

  /** Returns one case for each value in a column. */
  static List<DataRow> over(String column, List<? extends Number> values) {
    return over(List.of(DataRow.EMPTY), column, values);
  }

  /** Returns each of some cases once for each of the seeds 0, 1, … */
  static List<DataRow> seeded(List<DataRow> cases, int seeds) {
    Integer[] all = new Integer[seeds];
    Arrays.setAll(all, seed -> seed);
    return over(cases, "seed", List.of(all));
  }

  /**
   * Works on cases side by side, and joins their lines in the order of the cases. The last starts
   * first, so that threads end together if the costly cases come last.
   */
  DataTable each(String stage, List<DataRow> cases, Function<DataRow, DataTable> work) {
    return on(options.threads(), stage, cases, work);
  }

  /** As {@link #each}, but one case at a time, so that none disturbs another's timing. */
  DataTable inTurn(String stage, List<DataRow> cases, Function<DataRow, DataTable> work) {
    return on(1, stage, cases, work);
  }

  private DataTable on(
      int threads, String stage, List<DataRow> cases, Function<DataRow, DataTable> work) {
    ExecutorService pool = Executors.newFixedThreadPool(threads);
    try {
      AtomicLong done = new AtomicLong();
      options.progress().report(stage, 0, cases.size());
      List<CompletableFuture<DataTable>> parts = new ArrayList<>();
      CompletableFuture<DataTable> failed = new CompletableFuture<>();
      for (int k = cases.size() - 1; k >= 0; k--) {
        DataRow one = cases.get(k);
        parts.add(
            0,
            CompletableFuture.supplyAsync(() -> work.apply(one), pool)
                .whenComplete(
                    (part, failure) -> {
                      options.progress().report(stage, done.incrementAndGet(), cases.size());
                      if (failure != null) {
                        failed.completeExceptionally(failure);
                      }
                    }));
      }
      return DataTable.join(
          parts.stream().map(part -> part.applyToEither(failed, data -> data).join()).toList());
    } finally {
      pool.shutdownNow();
    }
  }
}
