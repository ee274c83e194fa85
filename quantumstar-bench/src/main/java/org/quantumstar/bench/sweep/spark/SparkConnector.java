package org.quantumstar.bench.sweep.spark;

import com.google.common.base.Throwables;
import com.google.common.io.Closer;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.quantumstar.bench.sweep.PointSolver;
import org.quantumstar.bench.sweep.SweepException;
import org.quantumstar.bench.sweep.engine.Engine;
import org.quantumstar.bench.sweep.engine.SparkRequest;

/** Configures and starts Spark. */
public final class SparkConnector implements SparkRequest.Connector {
  static final String LOOPBACK = "127.0.0.1";
  static final String LOGGING = "log4j2.configurationFile";

  private static final String EXECUTOR_FAILURES = "spark.executor.maxNumFailures";

  /** Creates the connector. */
  public SparkConnector() {}

  @Override
  public Engine connect(SparkRequest request, PointSolver task, Consumer<String> warnings)
      throws IOException {
    boolean submitted = SparkRequest.submitted().isPresent();
    if (!submitted && System.getProperty(LOGGING) == null) {
      System.setProperty(
          LOGGING, String.valueOf(SparkConnector.class.getResource("log4j2.properties")));
    }
    Closer resources = Closer.create();
    try {
      SparkPayload.StagingDirectory staging =
          resources.register(new SparkPayload.StagingDirectory());
      SparkPayload payload = staging.pack(request, task);
      SparkConf conf = configure(request.master(), request.settings(), task.source().file());
      boolean ownCluster = !submitted && LoopbackCluster.isNamedBy(request.master());
      if (ownCluster) {
        resources.register(LoopbackCluster.start(request.master())).configure(conf);
      }
      JavaSparkContext context = resources.register(new JavaSparkContext(conf));
      if (!context.isLocal() && !ownCluster) {
        // spark-submit has sent the program's own jar.
        programJars().stream()
            .skip(submitted ? 1 : 0)
            .forEach(jar -> context.addJar(jar.toUri().toString()));
      }
      staging.send(context);
      SparkEngine engine = new SparkEngine(context, payload, resources);
      engine.awaitExecutor(warnings);
      return engine;
    } catch (Exception failure) { // Scala declares no checked exceptions.
      resources.close();
      Throwables.throwIfInstanceOf(failure, SweepException.class);
      String cause = SparkEngine.explain(failure);
      if (cause.contains("master URL") || cause.contains("Master URL")) {
        throw new SweepException(
            "--master takes a URL such as local[4] or spark://HOST:7077, not '%s'; YARN and Kubernetes need spark-submit"
                .formatted(request.master()));
      }
      throw new IOException(
          "the sweep could not start on " + request.master() + ": " + cause, failure);
    }
  }

  static SparkConf configure(String master, Map<String, String> settings, Path model) {
    SparkConf conf = new SparkConf().setMaster(master);
    settings.forEach(conf::set);
    conf.setIfMissing("spark.ui.enabled", "false");
    conf.setIfMissing("spark.ui.showConsoleProgress", "false");
    conf.setIfMissing("spark.app.name", "quantumstar sweep " + model.getFileName());
    // Spark remembers finished jobs for its UI, and a sweep has many.
    conf.setIfMissing("spark.ui.retainedJobs", "200");
    conf.setIfMissing("spark.ui.retainedStages", "200");
    // On YARN and Kubernetes, Spark would end the sweep before it gives up on a point that kills
    // executors. Unlike setIfMissing, contains also knows the setting's older name.
    if (!conf.contains(EXECUTOR_FAILURES)) {
      conf.set(EXECUTOR_FAILURES, Integer.toString(Integer.MAX_VALUE));
    }
    if (master.matches("local.*|spark://(127\\.0\\.0\\.1|localhost):\\d+")) {
      conf.setIfMissing("spark.driver.host", LOOPBACK);
      conf.setIfMissing("spark.driver.bindAddress", LOOPBACK);
    }
    return conf;
  }

  /**
   * Returns this program's jar and then the libraries that its manifest lists. There are none if it
   * runs from directories of classes, which executors must then have on their own class path.
   */
  private static List<Path> programJars() throws IOException, URISyntaxException {
    Path self =
        Path.of(PointSolver.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    if (Files.isDirectory(self)) {
      return List.of();
    }
    try (JarFile jar = new JarFile(self.toFile())) {
      String names = jar.getManifest().getMainAttributes().getValue(Attributes.Name.CLASS_PATH);
      return Stream.concat(
              Stream.of(self),
              Pattern.compile(" +")
                  .splitAsStream(Objects.toString(names, ""))
                  .map(self::resolveSibling))
          .filter(Files::isRegularFile)
          .toList();
    }
  }
}
