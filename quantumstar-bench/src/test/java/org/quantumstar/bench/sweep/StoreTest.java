package org.quantumstar.bench.sweep;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The journal of points, cut and damaged at every byte. */
class StoreTest {
  private static final Grid GRID = new Grid(List.of(Axis.parse("θ=1,pulse(t, 1, 2)")), 0, 1);
  private static final Manifest MANIFEST =
      new Manifest("1", "a1", List.of(), List.of("θ"), Map.of());

  @TempDir Path directory;

  private Store open() throws IOException {
    return Store.open(directory, MANIFEST, GRID, warning -> {});
  }

  private static Answer answer(int point) {
    return new Answer(false, List.of("µ"), List.of("0.0," + point, ""));
  }

  /** Fills the store, and returns how many points it lacked. */
  private int complete() throws IOException {
    try (Store store = open()) {
      int missing = store.missing();
      for (int point = 0; point < GRID.size(); point++) {
        if (!store.isDone(point)) {
          store.add(GRID.point(point), answer(point));
        }
        assertThat(store.answer(point)).isEqualTo(answer(point));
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
  void aSweepStopsIfItsJournalIsReplacedOrEdited() throws IOException {
    Path log = directory.resolve("points.log");
    Store replaced = open();
    Files.delete(log);
    Files.createFile(log);
    assertThatThrownBy(() -> replaced.add(GRID.point(0), answer(0)))
        .hasMessageContaining("replaced");
    assertThatThrownBy(replaced::close).hasMessageContaining("replaced");

    Store edited = open();
    Files.writeString(log, "a note\n");
    assertThatThrownBy(() -> edited.add(GRID.point(0), answer(0))).hasMessageContaining("changed");
    assertThatThrownBy(edited::close).hasMessageContaining("changed");
    assertThat(log).hasContent("a note");
  }

  @Test
  void theStandardErrorOfTinyAndHugeValuesIsRight() throws IOException {
    Grid grid = new Grid(List.of(Axis.parse("θ=1")), 0, 2);
    Mean.Layout layout = new Mean.Layout(List.of("time", "method", "x", "y", "status"));
    try (Store store = Store.open(directory, MANIFEST, grid, warning -> {})) {
      store.add(grid.point(0), new Answer(false, List.of(), List.of("0,g1,1e-200,1e200,ok")));
      store.add(grid.point(1), new Answer(false, List.of(), List.of("0,g1,3e-200,3e200,ok")));

      Mean mean = Mean.over(store, 0, layout).get(0);
      assertThat(mean.standardError(0) / 1e-200).isCloseTo(1, within(1e-14));
      assertThat(mean.standardError(1) / 1e200).isCloseTo(1, within(1e-14));
    }
  }

  @Test
  void aMeanHasTheWorstStatusAndSaysIfItLacksASeed() throws IOException {
    Grid grid = new Grid(List.of(Axis.parse("θ=1,2")), 0, 3);
    Mean.Layout layout = new Mean.Layout(List.of("time", "method", "x", "status"));
    try (Store store = Store.open(directory, MANIFEST, grid, warning -> {})) {
      List<String> rows = List.of("1,ok", "2,uncontrolled", "6,near-zero", "1,ok", "3,ok");
      for (int k = 0; k < rows.size(); k++) {
        store.add(grid.point(k), new Answer(false, List.of(), List.of("0,g1," + rows.get(k))));
      }
      store.add(grid.point(5), Answer.failure("no\tluck\n"));

      assertThat(Mean.over(store, 0, layout).get(0).status()).isEqualTo("uncontrolled");
      Mean partial = Mean.over(store, 1, layout).get(0);
      assertThat(partial.status()).isEqualTo("incomplete");
      assertThat(new double[] {partial.seeds(), partial.value(0), partial.standardError(0)})
          .containsExactly(new double[] {2, 2, 1}, within(1e-15));
    }
  }
}
