package org.quantumstar.bench.cli;

import com.google.inject.AbstractModule;
import com.google.inject.multibindings.Multibinder;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import org.quantumstar.core.hierarchy.StarHierarchy;
import org.quantumstar.core.method.Method;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.method.Result;
import org.quantumstar.core.method.Row;
import org.quantumstar.core.method.Support;
import org.quantumstar.core.model.Model;

/**
 * A plugin whose method {@code tally} is {@code g2}, but first writes its seed and its process to
 * the file that a property names, and waits for as long as there is a file {@code hold} beside
 * that.
 */
public final class Tally extends AbstractModule implements Method {
  static final String FILE = "tally";

  private final Method hierarchy = new StarHierarchy();

  @Override
  protected void configure() {
    Multibinder.newSetBinder(binder(), Method.class).addBinding().toInstance(this);
  }

  @Override
  public List<String> names() {
    return List.of("tally");
  }

  @Override
  public Support support(String name, Model model, Options options) {
    return Support.at(1);
  }

  @Override
  public Result solve(List<String> names, Model model, Options options) {
    String name = System.getProperty(FILE);
    if (name != null) {
      Path file = Path.of(name);
      try {
        Files.writeString(
            file,
            model.seed() + " " + ProcessHandle.current().pid() + "\n",
            StandardOpenOption.APPEND);
      } catch (IOException failure) {
        throw new UncheckedIOException(failure);
      }
      do {
        LockSupport.parkNanos(5_000_000);
      } while (Files.exists(file.resolveSibling("hold")));
    }
    List<Row> rows =
        hierarchy.solve(List.of("g2"), model, options).rows().stream()
            .map(
                row ->
                    Row.of(
                        row.time(), "tally", row.logAmplitude(), row.errorEstimate(), row.status()))
            .toList();
    return Result.of(model, options, rows, Map.of("tally", "the hierarchy"));
  }
}
