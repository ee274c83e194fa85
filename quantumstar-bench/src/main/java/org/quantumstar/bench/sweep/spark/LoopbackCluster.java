package org.quantumstar.bench.sweep.spark;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import java.io.BufferedReader;
import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.spark.SparkConf;
import org.apache.spark.deploy.LocalSparkCluster;
import org.quantumstar.bench.sweep.SweepException;

/**
 * {@code local-cluster[N,CORES,MIB]}: a standalone master and N executor JVMs on this machine.
 *
 * <p>Spark takes its home and its addresses from the environment, which a JVM cannot change for
 * itself. So the master and the workers live in a child process. That ends, with its executors,
 * when its standard input does, and so cannot outlive this process.
 */
final class LoopbackCluster implements Closeable {
  private static final Pattern URL =
      Pattern.compile(
          "local-cluster\\[ *([1-9]\\d{0,2}) *, *([1-9]\\d{0,3}) *, *([1-9]\\d{0,7}) *]");

  private final Process host;
  private final String memory;

  private LoopbackCluster(Process host, String memory) {
    this.host = host;
    this.memory = memory;
  }

  static boolean isNamedBy(String master) {
    return master.startsWith("local-cluster");
  }

  static LoopbackCluster start(String master) throws IOException {
    Matcher size = URL.matcher(master);
    if (!size.matches()) {
      throw new SweepException(
          "--master local-cluster takes [EXECUTORS,CORES,MIB], as in local-cluster[2,1,1024]");
    }
    Path home = Files.createTempDirectory("quantumstar-spark");
    Files.createDirectory(home.resolve("jars"));
    String classPath =
        Pattern.compile(File.pathSeparator)
            .splitAsStream(System.getProperty("java.class.path"))
            .map(entry -> Path.of(entry).toAbsolutePath().toString())
            .collect(Collectors.joining(File.pathSeparator));
    ProcessBuilder builder =
        new ProcessBuilder(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-XX:TieredStopAtLevel=1",
            "-XX:+DisplayVMOutputToStderr",
            "--enable-native-access=ALL-UNNAMED",
            "-Dsun.misc.unsafe.memory.access=allow",
            "-D" + SparkConnector.LOGGING + "=" + System.getProperty(SparkConnector.LOGGING),
            "-cp",
            classPath,
            LoopbackCluster.class.getName(),
            size.group(1),
            size.group(2),
            size.group(3));
    Map<String, String> environment = builder.environment();
    environment.keySet().removeIf(name -> name.startsWith("SPARK_"));
    environment.put("JAVA_HOME", System.getProperty("java.home"));
    environment.put("SPARK_HOME", home.toString());
    environment.put("SPARK_LOCAL_DIRS", home.toString());
    environment.put("SPARK_DIST_CLASSPATH", classPath);
    environment.put("SPARK_SCALA_VERSION", "2.13");
    environment.put("SPARK_LOCAL_IP", SparkConnector.LOOPBACK);
    environment.put("SPARK_LOCAL_HOSTNAME", SparkConnector.LOOPBACK);
    return new LoopbackCluster(
        builder.redirectError(ProcessBuilder.Redirect.INHERIT).start(), size.group(3));
  }

  /** Waits for the master, and points a configuration to it. */
  void configure(SparkConf conf) throws IOException {
    try (BufferedReader said = host.inputReader(UTF_8)) {
      String url =
          said.lines()
              .filter(line -> line.startsWith("spark://"))
              .findFirst()
              .orElseThrow(() -> new IOException("its master did not start"));
      conf.setMaster(url).setIfMissing("spark.executor.memory", memory + "m");
    }
  }

  @Override
  public void close() throws IOException {
    host.getOutputStream().close();
    host.onExit().completeOnTimeout(host, 20, TimeUnit.SECONDS).join().destroyForcibly();
  }

  /** The child: takes the three numbers, prints the master's URL, and waits. */
  public static void main(String[] arguments) throws IOException {
    Runtime.getRuntime().addShutdownHook(new Thread(LoopbackCluster::clearUp));
    try {
      int[] size = Arrays.stream(arguments).mapToInt(Integer::parseInt).toArray();
      SparkConf conf = new SparkConf().set("spark.master.rest.enabled", "false");
      System.out.println(LocalSparkCluster.apply(size[0], size[1], size[2], conf).start()[0]);
      System.in.transferTo(OutputStream.nullOutputStream());
    } finally {
      System.exit(0);
    }
  }

  private static void clearUp() {
    List<ProcessHandle> executors = ProcessHandle.current().children().toList();
    executors.forEach(ProcessHandle::destroyForcibly);
    executors.forEach(executor -> executor.onExit().join());
    try {
      MoreFiles.deleteRecursively(
          Path.of(System.getenv("SPARK_HOME")), RecursiveDeleteOption.ALLOW_INSECURE);
    } catch (IOException busy) {
      // Spark's own hooks delete in there too. What is left is small, and in a temporary directory.
    }
  }
}
