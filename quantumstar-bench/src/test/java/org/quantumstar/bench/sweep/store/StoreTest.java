package org.quantumstar.bench.sweep.store;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.quantumstar.bench.sweep.ParameterGrid;
import org.quantumstar.bench.sweep.PointResult;
import org.quantumstar.bench.sweep.SweepAxis;

/** The journal of points, cut and damaged at every byte. */
class StoreTest {
  private static final ParameterGrid GRID =
      new ParameterGrid(List.of(SweepAxis.parse("θ=1,pulse(t, 1, 2)")), 0, 1);
  private static final Manifest MANIFEST =
      new Manifest("1", "a1", List.of(), List.of("θ"), Map.of());

  @TempDir Path directory;

  private Store open() throws IOException {
    return Store.open(directory, MANIFEST, GRID, warning -> {});
  }

  private static PointResult result(int point) {
    return new PointResult(false, List.of("µ"), List.of("0.0," + point, ""));
  }

  /** Fills the store, and returns how many points it lacked. */
  private int complete() throws IOException {
    try (Store store = open()) {
      int missing = store.missing();
      for (int point = 0; point < GRID.size(); point++) {
        if (!store.isDone(point)) {
          store.add(GRID.point(point), result(point));
        }
        assertThat(store.result(point)).isEqualTo(result(point));
      }
      return missing;
    }
  }

  @Test
  void aCutLosesOnlyTheRecordsThatItTouches() throws IOException {
    complete();
    Path log = directory.resolve("points.log");
    byte[] whole = Files.readAllBytes(log);
    int firstEnd = new String(whole, ISO_8859_1).indexOf('\n');
    for (int length = 0; length < whole.length; length++) {
      Files.write(log, Arrays.copyOf(whole, length));

      assertThat(complete()).isEqualTo(length < firstEnd ? 2 : length < whole.length - 1 ? 1 : 0);
      assertThat(log).hasBinaryContent(whole);
    }
  }

  @Test
  void noDamagedByteIsBelieved() throws IOException {
    complete();
    Path log = directory.resolve("points.log");
    byte[] whole = Files.readAllBytes(log);
    for (int at = 0; whole[at] != '\n'; at++) {
      byte[] damaged = whole.clone();
      damaged[at] ^= 4;
      Files.write(log, damaged);

      assertThat(complete()).as("byte %d", at).isEqualTo(1);
    }
  }

  @Test
  void anEditorsLineEndsAndByteOrderMarkCostNothing() throws IOException {
    complete();
    Path log = directory.resolve("points.log");
    String original = Files.readString(log);
    for (String end : List.of("\r\n", "\r", "  \n")) {
      Files.writeString(log, "\uFEFF" + original.replace("\n", end));

      assertThat(complete()).isZero();
    }
  }

  @Test
  void aDirectoryHasOneWriterAtATime() throws IOException {
    try (Store first = open()) {
      Files.delete(directory.resolve("sweep.pid"));
      assertThatThrownBy(this::open).hasMessageContaining("in use");
      assertThat(first.missing()).isEqualTo(2);
    }
    assertThat(complete()).isEqualTo(2);
  }

  @Test
  void aFileSystemWithoutLocksCostsOnlyAWarning() throws IOException {
    LockedFile.Locker none =
        file -> {
          throw new IOException("No locks available");
        };
    List<String> warnings = new ArrayList<>();

    try (Journal journal = new Journal(LockedFile.take(directory, "log", none, warnings::add))) {
      journal.append("a point\n".getBytes(ISO_8859_1));
    }

    assertThat(directory.resolve("log")).hasContent("a point");
    assertThat(warnings)
        .singleElement()
        .asString()
        .contains("No locks available", "start no other sweep");
  }

  @Test
  void anotherVersionIsNamedOnlyIfItLeftPoints() throws IOException {
    Manifest later = new Manifest("2", "a1", List.of(), List.of("θ"), Map.of());
    List<String> warnings = new ArrayList<>();
    open().close();

    try (Store store = Store.open(directory, later, GRID, warnings::add)) {
      store.add(GRID.point(0), result(0));
    }
    Store.open(directory, later, GRID, warnings::add).close();
    assertThat(warnings).isEmpty();

    Store.open(directory, MANIFEST, GRID, warnings::add).close();
    assertThat(warnings).singleElement().asString().startsWith("QuantumStar 2 began");
  }

  @Test
  void aSweepStopsIfItsJournalIsReplacedOrEdited() throws IOException {
    Path log = directory.resolve("points.log");
    Store replaced = open();
    Files.delete(log);
    Files.createFile(log);
    assertThatThrownBy(() -> replaced.add(GRID.point(0), result(0)))
        .hasMessageContaining("replaced");
    assertThatThrownBy(replaced::close).hasMessageContaining("replaced");

    Store edited = open();
    Files.writeString(log, "a note\n");
    assertThatThrownBy(() -> edited.add(GRID.point(0), result(0))).hasMessageContaining("changed");
    assertThatThrownBy(edited::close).hasMessageContaining("changed");
    assertThat(log).hasContent("a note");
  }
}
