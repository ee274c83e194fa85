package org.quantumstar.bench.benchmark;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.google.common.base.Splitter;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import org.quantumstar.bench.report.Text;

/** Times processes of this program and of the Python baselines, and collects a suite's figures. */
final class SuiteContext {
  private static final Pattern MISSING_MODULE = Pattern.compile("No module named '([^'.]+)");

  private final String suite;
  private final Class<?> main;
  private final String python;
  private final boolean quick;
  private final Path scratch;
  private final Consumer<String> log;
  private final List<Measurement> measurements = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();

  SuiteContext(
      String suite,
      Class<?> main,
      String python,
      boolean quick,
      Path scratch,
      Consumer<String> log) {
    this.suite = suite;
    this.main = main;
    this.python = python;
    this.quick = quick;
    this.scratch = scratch;
    this.log = log;
  }

  /** Returns whether the suite should use sizes that take seconds in all. */
  boolean quick() {
    return quick;
  }

  /** Returns a copy of a resource of this package, such as {@code reference/NAME.yaml}. */
  Path file(String resource) throws IOException {
    Path copy = scratch.resolve(resource);
    if (!Files.exists(copy)) {
      Files.createDirectories(Objects.requireNonNull(copy.getParent()));
      try (InputStream contents = SuiteContext.class.getResourceAsStream(resource)) {
        Files.copy(Objects.requireNonNull(contents, resource), copy);
      }
    }
    return copy;
  }

  /**
   * Times {@code quantumstar run} in fresh JVMs.
   *
   * @param runs how many to take the fastest of; a quick bench takes one
   * @param options the options of the command, separated by spaces
   */
  TimedRun run(JvmOptions jvm, int runs, Path model, String options) throws IOException {
    return time("run", jvm, runs, model, options);
  }

  /** As {@link #run}, for the command {@code run} or {@code observe}. */
  TimedRun time(String verb, JvmOptions jvm, int runs, Path model, String options)
      throws IOException {
    log.accept("timing " + model.getFileName() + " " + options + (jvm.vector() ? "" : " (scalar)"));
    List<String> command = arguments(verb, model, options);
    FinishedProcess fastest = null;
    for (int k = 0; k < (quick ? 1 : runs); k++) {
      FinishedProcess process = start(jvm, main, command);
      fastest = fastest == null || process.seconds() < fastest.seconds() ? process : fastest;
    }
    Objects.requireNonNull(fastest);
    return new TimedRun(fastest.seconds(), new ObjectMapper().readTree(fastest.out()));
  }

  /** Times another build once, through its launcher, which is given the same heap. */
  TimedRun launch(String launcher, String verb, JvmOptions jvm, Path model, String options)
      throws IOException {
    log.accept("timing " + model.getFileName() + " " + options + " (" + launcher + ")");
    List<String> command = new ArrayList<>(List.of("env", "JAVA_OPTS=-Xmx" + jvm.heap(), launcher));
    command.addAll(arguments(verb, model, options));
    FinishedProcess process = FinishedProcess.run(command, scratch);
    if (process.status() != 0 || !process.out().startsWith("{")) {
      throw new IOException(
          "'" + launcher + "' did not run as QuantumStar does: " + process.lastError());
    }
    return new TimedRun(process.seconds(), new ObjectMapper().readTree(process.out()));
  }

  private static List<String> arguments(String verb, Path model, String options) {
    List<String> arguments =
        new ArrayList<>(List.of(verb, model.toString(), "--format=json", "--cost"));
    arguments.addAll(Splitter.on(' ').omitEmptyStrings().splitToList(options));
    return arguments;
  }

  /** Times {@code quantumstar sweep} into a new directory, which it returns with the process. */
  Map.Entry<Path, FinishedProcess> sweep(JvmOptions jvm, Path model, List<String> options)
      throws IOException {
    log.accept("timing sweep " + model.getFileName() + " " + String.join(" ", options));
    Path out = Files.createTempDirectory(scratch, "sweep");
    List<String> command = new ArrayList<>(List.of("sweep", model.toString(), "--out=" + out));
    command.addAll(options);
    return Map.entry(out, start(jvm, main, command));
  }

  /** Runs a main class in a fresh JVM, which must succeed. */
  FinishedProcess start(JvmOptions jvm, Class<?> program, List<String> arguments)
      throws IOException {
    List<String> command = jvm.command();
    command.add(program.getName());
    command.addAll(arguments);
    FinishedProcess process = FinishedProcess.run(command, scratch);
    if (process.status() != 0) {
      throw new IOException(
          "a timed run failed (" + String.join(" ", arguments) + "):\n" + process.err());
    }
    return process;
  }

  /**
   * Runs a script of {@code baseline/}, and returns the least of the times that it prints last. If
   * it cannot run, notes why and returns NaN, so that whatever is derived from it is not measured.
   */
  double baseline(int runs, String script, String... arguments) throws IOException {
    double least = Double.POSITIVE_INFINITY;
    for (int k = 0; k < (quick ? 1 : runs) && !Double.isNaN(least); k++) {
      least = Math.min(least, printed(1, script, arguments)[0]);
    }
    return least;
  }

  /**
   * Runs a script of {@code baseline/} once, and returns the numbers on so many of its last lines.
   * If it cannot run, notes why and returns NaN for each.
   */
  double[] printed(int count, String script, String... arguments) throws IOException {
    log.accept(("timing " + script + " " + String.join(" ", arguments)).strip());
    List<String> command = new ArrayList<>(List.of(python, file("baseline/" + script).toString()));
    command.addAll(List.of(arguments));
    FinishedProcess process;
    try {
      process = FinishedProcess.run(command, scratch);
    } catch (InterruptedIOException interrupted) {
      throw interrupted;
    } catch (IOException notStarted) {
      return skip(
          count,
          script,
          "'" + python + "' could not be started; name an interpreter with --python");
    }
    Matcher missing = MISSING_MODULE.matcher(process.err());
    if (process.status() != 0) {
      return skip(
          count,
          script,
          missing.find()
              ? "'%s' lacks the package %s; install it, or name another interpreter with --python"
                  .formatted(python, missing.group(1))
              : process.lastError());
    }
    try {
      List<String> lines = process.out().strip().lines().toList();
      return lines.subList(lines.size() - count, lines.size()).stream()
          .mapToDouble(Double::parseDouble)
          .toArray();
    } catch (NumberFormatException | IndexOutOfBoundsException notATime) {
      return skip(count, script, "'" + python + "' printed no time; is it Python 3?");
    }
  }

  private double[] skip(int count, String script, String reason) {
    note(script + " did not run: " + reason);
    return DoubleStream.generate(() -> Double.NaN).limit(count).toArray();
  }

  /** Adds a sentence under the figures. */
  void note(String sentence) {
    if (!notes.contains(sentence)) {
      log.accept(sentence);
      notes.add(sentence);
    }
  }

  /** Adds a figure that has no target to the report. */
  void report(String name, double value, String unit) {
    report(name, value, unit, Measurement.Bound.NONE);
  }

  void report(String name, double value, String unit, Measurement.Bound target) {
    if (!Double.isNaN(value)) {
      log.accept("  " + name + ": " + Text.rounded(value, 3) + " " + unit);
    }
    measurements.add(new Measurement(suite, name, value, unit, target));
  }

  List<Measurement> measurements() {
    return measurements;
  }

  List<String> notes() {
    return notes;
  }

  /**
   * Times {@code run} or {@code observe} once, and gives nothing if it refuses or takes more than
   * so many seconds.
   */
  Optional<TimedRun> within(double seconds, String verb, JvmOptions jvm, Path model, String method)
      throws IOException {
    List<String> command = jvm.command();
    command.addAll(
        List.of(main.getName(), verb, model.toString(), "--format=json", "--method=" + method));
    FinishedProcess process = FinishedProcess.run(command, scratch, seconds);
    return process.status() == 0
        ? Optional.of(new TimedRun(process.seconds(), new ObjectMapper().readTree(process.out())))
        : Optional.empty();
  }
}
