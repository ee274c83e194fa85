package org.quantumstar.bench.benchmark;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;

/**
 * A process that has run to its end.
 *
 * @param status its exit status
 * @param seconds the wall time from its start to its exit
 * @param out its standard output
 * @param err its standard error
 */
record FinishedProcess(int status, double seconds, String out, String err) {
  /** Runs a command, with its output in files so that nothing here competes with it for a core. */
  static FinishedProcess run(List<String> command, Path scratch) throws IOException {
    return run(command, scratch, Double.POSITIVE_INFINITY);
  }

  /** Does the same, but kills the process after so many seconds. Its status is then not 0. */
  static FinishedProcess run(List<String> command, Path scratch, double most) throws IOException {
    Path out = scratch.resolve("out.txt");
    Path err = scratch.resolve("err.txt");
    ProcessBuilder builder =
        new ProcessBuilder(command).redirectOutput(out.toFile()).redirectError(err.toFile());
    // A JVM counts these among its own arguments, which JvmOptions has already passed on or
    // replaced.
    builder
        .environment()
        .keySet()
        .removeAll(List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS"));
    long start = System.nanoTime();
    Process process = builder.start();
    Thread stopOnExit = new Thread(process::destroy);
    Runtime.getRuntime().addShutdownHook(stopOnExit);
    try {
      process.getOutputStream().close();
      if (!process.waitFor((long) (1000 * most), TimeUnit.MILLISECONDS)) {
        process.destroyForcibly();
      }
      int status = process.waitFor();
      double seconds = (System.nanoTime() - start) * 1e-9;
      Runtime.getRuntime().removeShutdownHook(stopOnExit);
      return new FinishedProcess(status, seconds, text(out), text(err));
    } catch (InterruptedException interrupted) {
      process.destroy();
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("the benchmark was interrupted");
    } catch (IllegalStateException shuttingDown) {
      throw new InterruptedIOException("the benchmark was interrupted");
    }
  }

  private static String text(Path file) throws IOException {
    return new String(Files.readAllBytes(file), UTF_8);
  }

  /** Returns the last line of its standard error, or else its exit status. */
  String lastError() {
    return err.strip().lines().reduce((first, last) -> last).orElse("exit status " + status);
  }
}
