package org.quantumstar.bench.sweep.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.quantumstar.bench.sweep.ParameterGrid;
import org.quantumstar.bench.sweep.PointResult;
import org.quantumstar.bench.sweep.SweepAxis;
import org.quantumstar.bench.sweep.store.Manifest;
import org.quantumstar.bench.sweep.store.Store;

/** Means over seeds, their standard errors and their statuses. */
class SeedMeanTest {
  private static final Manifest MANIFEST =
      new Manifest("1", "a1", List.of(), List.of("θ"), Map.of());

  @TempDir Path directory;

  @Test
  void theStandardErrorOfTinyAndHugeValuesIsRight() throws IOException {
    ParameterGrid grid = new ParameterGrid(List.of(SweepAxis.parse("θ=1")), 0, 2);
    SeedMean.ColumnIndices layout =
        new SeedMean.ColumnIndices(List.of("time", "method", "x", "y", "status"));
    try (Store store = Store.open(directory, MANIFEST, grid, warning -> {})) {
      store.add(grid.point(0), new PointResult(false, List.of(), List.of("0,g1,1e-200,1e200,ok")));
      store.add(grid.point(1), new PointResult(false, List.of(), List.of("0,g1,3e-200,3e200,ok")));

      SeedMean mean = SeedMean.over(store, 0, layout).get(0);
      assertThat(mean.standardError(0) / 1e-200).isCloseTo(1, within(1e-14));
      assertThat(mean.standardError(1) / 1e200).isCloseTo(1, within(1e-14));
    }
  }

  @Test
  void aMeanHasTheWorstStatusAndSaysIfItLacksASeed() throws IOException {
    ParameterGrid grid = new ParameterGrid(List.of(SweepAxis.parse("θ=1,2")), 0, 3);
    SeedMean.ColumnIndices layout =
        new SeedMean.ColumnIndices(List.of("time", "method", "x", "status"));
    try (Store store = Store.open(directory, MANIFEST, grid, warning -> {})) {
      List<String> rows = List.of("1,ok", "2,uncontrolled", "6,near-zero", "1,ok", "3,ok");
      for (int k = 0; k < rows.size(); k++) {
        store.add(grid.point(k), new PointResult(false, List.of(), List.of("0,g1," + rows.get(k))));
      }
      store.add(grid.point(5), PointResult.failure("no\tluck\n"));

      assertThat(SeedMean.over(store, 0, layout).get(0).status()).isEqualTo("uncontrolled");
      SeedMean partial = SeedMean.over(store, 1, layout).get(0);
      assertThat(partial.status()).isEqualTo("incomplete");
      assertThat(new double[] {partial.seeds(), partial.value(0), partial.standardError(0)})
          .containsExactly(new double[] {2, 2, 1}, within(1e-15));
    }
  }
}
