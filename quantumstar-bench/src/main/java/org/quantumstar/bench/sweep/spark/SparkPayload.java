package org.quantumstar.bench.sweep.spark;

import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import java.io.Closeable;
import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.spark.SparkFiles;
import org.apache.spark.api.java.JavaSparkContext;
import org.quantumstar.bench.report.Text;
import org.quantumstar.bench.sweep.InputFiles;
import org.quantumstar.bench.sweep.PointResult;
import org.quantumstar.bench.sweep.PointSolver;
import org.quantumstar.bench.sweep.SweepJob;
import org.quantumstar.bench.sweep.engine.SparkRequest;
import org.quantumstar.core.model.file.ModelSource;

/**
 * A {@link PointSolver} in serialisable form: its job, and Spark's names for its files.
 *
 * @param job what to do
 * @param loader finds the solvers
 * @param model the model's file
 * @param tables those of its tables, by the names that it gives them
 * @param plugins the jars of {@code --plugin}
 */
record SparkPayload(
    SweepJob job,
    SparkRequest.SolverLoader loader,
    SharedFile model,
    Map<String, SharedFile> tables,
    List<SharedFile> plugins)
    implements Serializable {
  /** This JVM's latest task, by its model's file, so that an executor reads the files once. */
  private static final Map<SharedFile, PointSolver> UNPACKED = new HashMap<>();

  /**
   * A file that Spark has copied to every executor.
   *
   * @param name its name there, which no other sweep's file has
   * @param origin its path as the user knows it
   */
  record SharedFile(String name, String origin) implements Serializable {
    Path path() {
      return Path.of(SparkFiles.get(name));
    }
  }

  /** Keeps the files as they were at the start, so that no later edit reaches an executor. */
  static final class StagingDirectory implements Closeable {
    private final Path directory = Files.createTempDirectory("quantumstar");
    private final List<Path> copies = new ArrayList<>();

    StagingDirectory() throws IOException {}

    /** Copies the files, which is best done before the wait for Spark. */
    SparkPayload pack(SparkRequest request, PointSolver task) throws IOException {
      InputFiles inputs = request.inputs();
      Map<String, SharedFile> tables = new HashMap<>();
      for (Map.Entry<String, Path> table : task.source().tables().entrySet()) {
        tables.put(table.getKey(), pack(inputs, table.getValue()));
      }
      List<SharedFile> plugins = new ArrayList<>();
      for (Path jar : inputs.plugins()) {
        plugins.add(pack(inputs, jar));
      }
      return new SparkPayload(
          task.job(), request.loader(), pack(inputs, task.source().file()), tables, plugins);
    }

    private SharedFile pack(InputFiles inputs, Path file) throws IOException {
      String name = directory.getFileName() + "-" + copies.size() + ".parcel";
      inputs.copy(file, directory.resolve(name));
      copies.add(directory.resolve(name));
      return new SharedFile(name, file.toString());
    }

    void send(JavaSparkContext context) {
      copies.forEach(copy -> context.addFile(copy.toUri().toString()));
    }

    @Override
    public void close() throws IOException {
      MoreFiles.deleteRecursively(directory, RecursiveDeleteOption.ALLOW_INSECURE);
    }
  }

  /** Returns the task, on an executor. */
  PointSolver unpack() {
    synchronized (UNPACKED) {
      UNPACKED.keySet().retainAll(Set.of(model));
      return UNPACKED.computeIfAbsent(model, key -> read());
    }
  }

  private PointSolver read() {
    Map<String, Path> paths = new HashMap<>();
    tables.forEach((name, shared) -> paths.put(name, shared.path()));
    return new PointSolver(
        job,
        ModelSource.read(model.path(), paths),
        loader.find(plugins.stream().map(SharedFile::path).toList()));
  }

  /** Returns a result whose notes name the user's files, and not an executor's copies. */
  PointResult withOriginalPaths(PointResult result) {
    List<String> notes = result.notes().stream().map(this::withOriginalPaths).toList();
    return new PointResult(result.failed(), notes, result.rows());
  }

  private String withOriginalPaths(String note) {
    String text = note;
    for (SharedFile shared : Stream.concat(Stream.of(model), tables.values().stream()).toList()) {
      text = text.replace(shared.path().toString(), Text.printable(shared.origin()));
    }
    return text;
  }
}
