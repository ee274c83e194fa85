package org.quantumstar.bench.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.locks.LockSupport;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Sweeps in processes of their own, on Spark and off it, which are killed as they work. */
@Timeout(600)
class SweepProcessTest {
  private static final int SEEDS = 60;

  /** These JVMs do not live long enough to repay the optimising compiler. */
  private static final List<String> BRIEF = List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC");

  @TempDir Path directory;
  private Path model;
  private Path plugin;
  private Path tally;
  private Path out;
  private List<CSVRecord> expected;
  private final List<ProcessHandle> started = new ArrayList<>();

  @BeforeEach
  void solveInThisProcess() throws IOException {
    Path inputs = Files.createDirectories(directory.resolve("my #1 model/data"));
    Files.writeString(inputs.resolve("bath 1.csv"), "J\n0.1\n0.2\n0.15\n");
    Files.writeString(inputs.resolve("drive.csv"), "t,b\n0,0\n1,0.5\n");
    model =
        Files.writeString(
            inputs.resolveSibling("star.yaml"),
            """
            time: {at: [1]}
            waveforms:
              drive: {file: data/drive.csv, time: t, value: b, interpolation: linear}
            spins:
              - {name: hub, state: +x, field: [0, drive(t), 0.5]}
              - name: leaf
                parent: hub
                table: data/bath 1.csv
                random: {h: {normal: [0, 0.3]}}
                state: up
                field: [h, 0, 0]
                coupling: J
            """);
    plugin = directory.resolve("a plugin.jar");
    try (JarOutputStream jar = new JarOutputStream(Files.newOutputStream(plugin))) {
      jar.putNextEntry(new JarEntry("META-INF/services/com.google.inject.Module"));
      jar.write(Tally.class.getName().getBytes(UTF_8));
    }
    tally = Files.createFile(directory.resolve("tally"));
    out = directory.resolve("expected");
    sweepHere().result();
    expected = results();
    out = directory.resolve("out");
  }

  @AfterEach
  void stopWhatWasStarted() {
    started.forEach(process -> process.descendants().forEach(ProcessHandle::destroyForcibly));
    started.forEach(ProcessHandle::destroyForcibly);
  }

  private List<String> arguments() {
    return List.of(
        "sweep",
        model.toString(),
        "--plugin=" + plugin,
        "--method=tally",
        "--seeds=" + SEEDS,
        "--out=" + out);
  }

  private Outcome sweepHere() {
    return Outcome.with(Installation.find(List.of(plugin)), arguments().toArray());
  }

  private Process start(String... options) throws IOException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(BRIEF);
    command.addAll(
        List.of("--enable-native-access=ALL-UNNAMED", "-Dsun.misc.unsafe.memory.access=allow"));
    command.add("-D" + Tally.FILE + "=" + tally);
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), Main.class.getName()));
    command.addAll(arguments());
    command.addAll(List.of(options));
    Process sweep =
        new ProcessBuilder(command)
            .redirectErrorStream(true)
            .redirectOutput(log().toFile())
            .start();
    started.add(sweep.toHandle());
    return sweep;
  }

  private Path log() {
    return directory.resolve("log");
  }

  /** Returns the seeds (0) or the processes (1) of the points that have been started. */
  private List<String> tallied(int field) throws IOException {
    return Files.readAllLines(tally).stream().map(line -> line.split(" ", -1)[field]).toList();
  }

  private void await(Process sweep, Callable<Boolean> condition) throws Exception {
    while (!condition.call()) {
      assertThat(sweep.isAlive() || condition.call()).as(Files.readString(log())).isTrue();
      Thread.sleep(2);
    }
  }

  /** Returns the seeds of the journal's whole lines. */
  private List<String> stored() throws IOException {
    String journal = Files.readString(out.resolve("points.log"));
    return journal
        .substring(0, journal.lastIndexOf('\n') + 1)
        .lines()
        .map(line -> line.split("\t", -1)[3])
        .toList();
  }

  private List<CSVRecord> results() throws IOException {
    return new Outcome(0, Files.readString(out.resolve("results.csv")), "").csv();
  }

  private void assertCompletes(Process sweep) throws Exception {
    assertThat(sweep.waitFor()).as(Files.readString(log())).isZero();
    assertThat(log()).content().as("what the JVMs say").doesNotContain("WARNING");
    assertThat(stored()).hasSize(SEEDS).doesNotHaveDuplicates();
    List<CSVRecord> rows = results();
    assertThat(rows).hasSize(SEEDS);
    for (int k = 0; k < SEEDS; k++) {
      CSVRecord row = rows.get(k);
      expected
          .get(k)
          .toMap()
          .forEach(
              (column, cell) -> {
                if (column.matches("seed|method|status")) {
                  assertThat(row.get(column)).isEqualTo(cell);
                } else {
                  assertThat(Double.parseDouble(row.get(column)))
                      .isCloseTo(Double.parseDouble(cell), within(1e-12));
                }
              });
    }
  }

  @Test
  void aSweepThatIsKilledAndCutResumesOnSparkWithoutRepeatingAPoint() throws Exception {
    Random random = new Random(8);
    List<String> finished = List.of();
    for (int kill = 0; kill < 3; kill++) {
      Process sweep = start("--threads=2");
      int moment = 4 + random.nextInt(6);
      await(sweep, () -> tallied(0).size() >= moment);
      LockSupport.parkNanos(random.nextInt(10_000_000));
      Path hold = Files.createFile(directory.resolve("hold"));
      if (kill == 0) {
        sweepHere().assertRefused(2, "in use", "process " + sweep.pid());
        Files.delete(out.resolve("sweep.pid"));
        sweepHere().assertRefused(2, "in use");
      }
      sweep.destroyForcibly().waitFor();
      Files.delete(hold);

      assertThat(tallied(0)).noneMatch(finished::contains);
      assertThat(stored().size() - finished.size())
          .as("only points in progress are lost")
          .isGreaterThanOrEqualTo(tallied(0).size() - 2);
      try (RandomAccessFile journal =
          new RandomAccessFile(out.resolve("points.log").toFile(), "rw")) {
        journal.setLength(journal.length() - 2 - random.nextInt(50));
      }
      finished = stored();
      Files.writeString(tally, "");
    }

    assertCompletes(start("--master=local[2]"));
    assertThat(tallied(0)).hasSize(SEEDS - finished.size()).noneMatch(finished::contains);
  }

  @Test
  void twoExecutorsGiveTheSameThoughOneIsKilled() throws Exception {
    Path hold = Files.createFile(directory.resolve("hold"));
    String flags = String.join(" ", BRIEF) + " \"-D" + Tally.FILE + "=" + tally + "\"";
    Process sweep =
        start("--master=local-cluster[2,1,512]", "--conf=spark.executor.extraJavaOptions=" + flags);
    await(sweep, () -> Set.copyOf(tallied(1)).size() == 2);
    List<ProcessHandle> cluster = sweep.descendants().toList();
    started.addAll(cluster);
    // An executor that joins later must not need the user's files.
    Files.delete(model.resolveSibling("data/bath 1.csv"));
    String victim = tallied(1).get(0);
    ProcessHandle executor =
        cluster.stream()
            .filter(process -> victim.equals("" + process.pid()))
            .findAny()
            .orElseThrow();
    executor.destroyForcibly();
    executor.onExit().join();
    Files.delete(hold);

    assertCompletes(sweep);
    assertThat(tallied(0)).as("only the victim's point is repeated").hasSize(SEEDS + 1);
    assertThat(cluster).noneMatch(ProcessHandle::isAlive);
  }
}
