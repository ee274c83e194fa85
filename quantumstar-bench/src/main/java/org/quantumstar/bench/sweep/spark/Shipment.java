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
import org.quantumstar.bench.sweep.Answer;
import org.quantumstar.bench.sweep.Cluster;
import org.quantumstar.bench.sweep.Inputs;
import org.quantumstar.bench.sweep.Job;
import org.quantumstar.bench.sweep.Task;
import org.quantumstar.core.model.file.ModelSource;

/**
 * A {@link Task} as it travels: its job, and the names under which Spark holds its files.
 *
 * @param job what to do
 * @param installer what finds the solvers
 * @param model the model's file
 * @param tables those of its tables, by the names that it gives them
 * @param plugins the jars of {@code --plugin}
 */
record Shipment(
    Job job,
    Cluster.Installer installer,
    Parcel model,
    Map<String, Parcel> tables,
    List<Parcel> plugins)
    implements Serializable {
  /** This JVM's latest task, by its model's parcel, so that an executor reads the files once. */
  private static final Map<Parcel, Task> UNPACKED = new HashMap<>();

  /**
   * A file that Spark has copied to every executor.
   *
   * @param name its name there, which no other sweep's file has
   * @param origin its path as the user knows it
   */
  record Parcel(String name, String origin) implements Serializable {
    Path path() {
      return Path.of(SparkFiles.get(name));
    }
  }

  /** Keeps the files as they were at the start, so that no later edit reaches an executor. */
  static final class Dock implements Closeable {
    private final Path directory = Files.createTempDirectory("quantumstar");
    private final List<Path> copies = new ArrayList<>();

    Dock() throws IOException {}

    /** Copies the files, which is best done before the wait for Spark. */
    Shipment pack(Cluster cluster, Task task) throws IOException {
      Inputs inputs = cluster.inputs();
      Map<String, Parcel> tables = new HashMap<>();
      for (Map.Entry<String, Path> table : task.source().tables().entrySet()) {
        tables.put(table.getKey(), pack(inputs, table.getValue()));
      }
      List<Parcel> plugins = new ArrayList<>();
      for (Path jar : inputs.plugins()) {
        plugins.add(pack(inputs, jar));
      }
      return new Shipment(
          task.job(), cluster.installer(), pack(inputs, task.source().file()), tables, plugins);
    }

    private Parcel pack(Inputs inputs, Path file) throws IOException {
      String name = directory.getFileName() + "-" + copies.size() + ".parcel";
      inputs.copy(file, directory.resolve(name));
      copies.add(directory.resolve(name));
      return new Parcel(name, file.toString());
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
  Task unpack() {
    synchronized (UNPACKED) {
      UNPACKED.keySet().retainAll(Set.of(model));
      return UNPACKED.computeIfAbsent(model, key -> read());
    }
  }

  private Task read() {
    Map<String, Path> paths = new HashMap<>();
    tables.forEach((name, parcel) -> paths.put(name, parcel.path()));
    return new Task(
        job,
        ModelSource.read(model.path(), paths),
        installer.find(plugins.stream().map(Parcel::path).toList()));
  }

  /** Returns an answer whose notes name the user's files, and not an executor's copies. */
  Answer readdress(Answer answer) {
    return new Answer(
        answer.failed(), answer.notes().stream().map(this::readdress).toList(), answer.rows());
  }

  private String readdress(String note) {
    String text = note;
    for (Parcel parcel : Stream.concat(Stream.of(model), tables.values().stream()).toList()) {
      text = text.replace(parcel.path().toString(), Text.printable(parcel.origin()));
    }
    return text;
  }
}
