package org.quantumstar.bench.sweep;

import com.google.common.collect.Iterables;
import com.google.common.hash.Hashing;
import com.google.common.io.MoreFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.quantumstar.core.model.file.ModelSource;

/** The files that a sweep reads, with the SHA-256 that each had when the sweep began. */
public final class InputFiles {
  /** The prefix of every {@link #digest}. */
  public static final String DIGEST = "sha256:";

  private final List<Path> plugins;
  private final Map<Path, String> digests = new HashMap<>();

  /** Takes note of a model that has just been read, of its tables, and of the plugins. */
  public InputFiles(ModelSource model, List<Path> plugins) throws IOException {
    this.plugins = List.copyOf(plugins);
    for (Path file : Iterables.concat(model.tables().values(), plugins)) {
      digests.put(file, measure(file));
    }
    // Only Spark reads the model again, so without it a pipe will do.
    if (Files.isRegularFile(model.file())) {
      digests.put(model.file(), measure(model.file()));
    }
  }

  /** Returns the jars of {@code --plugin}. */
  public List<Path> plugins() {
    return plugins;
  }

  /** Returns the SHA-256 that one of the files had when the sweep began. */
  public String digest(Path file) {
    return Objects.requireNonNull(digests.get(file));
  }

  /**
   * Copies one of the files.
   *
   * @throws SweepException if it has changed, since its results would pass for the original's
   */
  public void copy(Path file, Path target) throws IOException {
    requireOrdinary(file);
    if (!measure(Files.copy(file, target)).equals(digest(file))) {
      throw new SweepException("'" + file + "' changed as the sweep started; run it again");
    }
  }

  private static String measure(Path file) throws IOException {
    requireOrdinary(file);
    return DIGEST + MoreFiles.asByteSource(file).hash(Hashing.sha256());
  }

  private static void requireOrdinary(Path file) {
    if (!Files.isRegularFile(file)) {
      throw new SweepException(
          "'" + file + "' must be an ordinary file, as a sweep reads it twice");
    }
  }
}
