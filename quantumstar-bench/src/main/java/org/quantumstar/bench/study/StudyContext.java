package org.quantumstar.bench.study;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import org.quantumstar.core.method.Methods;
import org.quantumstar.core.method.Observers;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.method.Result;
import org.quantumstar.core.method.Row;
import org.quantumstar.core.model.Model;
import org.quantumstar.core.model.ModelBuilder;
import org.quantumstar.core.model.file.ModelFile;

/** Loads a study's models and solves them, several cases at a time. Thread-safe. */
public final class StudyContext {
  /** The options of each solution. It gets one thread, as solving cases in parallel is faster. */
  static final Options OPTIONS = Options.defaults().withThreads(1);

  /** A timed run is repeated until the repeats have taken this long, or are this many. */
  private static final double ENOUGH_SECONDS = 0.3;

  private static final int MOST_TIMED_RUNS = 20;

  private final Methods methods;
  private final Observers observers;
  private final Options options;
  private final boolean quick;
  private final Map<String, Model> models = new ConcurrentHashMap<>();

  /**
   * Creates a context.
   *
   * @param options gives the number of threads and the progress listener
   * @param quick whether studies should take fewer and smaller cases
   */
  public StudyContext(Methods methods, Observers observers, Options options, boolean quick) {
    this.methods = methods;
    this.observers = observers;
    this.options = options;
    this.quick = quick;
  }

  /** Returns {@link #OPTIONS} with an error for {@code im} or {@code hybrid} to aim at. */
  static Options target(double error) {
    return OPTIONS.with("target", String.valueOf(error));
  }

  /** Returns the first for a full study, and the second for a quick one. */
  <T> T either(T full, T reduced) {
    return quick ? reduced : full;
  }

  /**
   * Returns the model of {@code NAME.yaml} among this package's resources, with the parameters and
   * the seed that a row gives.
   */
  ModelBuilder model(String name, DataRow values) {
    Model model = models.computeIfAbsent(name, StudyContext::read);
    ModelBuilder builder = model.toBuilder();
    for (String parameter : model.parameters().keySet()) {
      if (!Double.isNaN(values.number(parameter))) {
        builder.set(parameter, values.number(parameter));
      }
    }
    return Double.isNaN(values.number("seed"))
        ? builder
        : builder.seed((long) values.number("seed"));
  }

  private static Model read(String name) {
    try (InputStream file = StudyContext.class.getResourceAsStream(name + ".yaml")) {
      String text = new String(Objects.requireNonNull(file, name).readAllBytes(), UTF_8);
      return ModelFile.parse(text, Path.of("")).build();
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  Methods methods() {
    return methods;
  }

  Observers observers() {
    return observers;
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
   * As {@link #last}, on one thread, with the time that it took. Call it from {@link #inTurn}. The
   * run is repeated so that the JIT can warm up, and the shortest time counts.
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
      if (quick || (runs > 1 && spent > ENOUGH_SECONDS) || runs == MOST_TIMED_RUNS) {
        return row.withCost(least, row.messageSize());
      }
    }
  }

  /** Solves a model by every level and exactly, and returns the rows with their true errors. */
  DataTable levels(DataRow start, Model model) {
    return levels(start, model, OPTIONS);
  }

  DataTable levels(DataRow start, Model model, Options how) {
    Result result = solve(List.of("exact", "l0", "g1", "g2"), model, how);
    return new DataTable(
        result.rows().stream()
            .map(row -> start.withResult(row, result.trueError(row).orElse(Double.NaN)))
            .toList());
  }

  /** Measures cases in parallel, and joins their rows in the order of the cases. */
  DataTable inParallel(String stage, DataTable cases, Function<DataRow, DataTable> work) {
    return measure(options.threads(), stage, cases.rows(), work);
  }

  /** As {@link #inParallel}, but one case at a time, so that none disturbs another's timing. */
  DataTable inTurn(String stage, DataTable cases, Function<DataRow, DataTable> work) {
    return measure(1, stage, cases.rows(), work);
  }

  /** The last case starts first. It is usually the costliest, so the threads end together. */
  private DataTable measure(
      int threads, String stage, List<DataRow> cases, Function<DataRow, DataTable> work) {
    DataTable[] parts = new DataTable[cases.size()];
    AtomicInteger waiting = new AtomicInteger(parts.length);
    AtomicInteger done = new AtomicInteger();
    Runnable worker =
        () -> {
          try {
            for (int k = waiting.decrementAndGet(); k >= 0; k = waiting.decrementAndGet()) {
              parts[k] = work.apply(cases.get(k));
              options.progress().report(stage, done.incrementAndGet(), parts.length);
            }
          } finally {
            waiting.set(0); // After a failure, no worker starts another case.
          }
        };
    options.progress().report(stage, 0, parts.length);
    Collections.nCopies(threads, worker).parallelStream().forEach(Runnable::run);
    return DataTable.join(List.of(parts));
  }
}
