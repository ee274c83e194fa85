package org.quantumstar.trees;

import static org.assertj.core.api.Assertions.assertThat;
import static org.quantumstar.trees.GraphAmplitudes.ALL;
import static org.quantumstar.trees.GraphAmplitudes.SERIAL;
import static org.quantumstar.trees.GraphAmplitudes.exact;
import static org.quantumstar.trees.GraphAmplitudes.graph;
import static org.quantumstar.trees.GraphAmplitudes.last;
import static org.quantumstar.trees.GraphAmplitudes.solve;
import static org.quantumstar.trees.Trees.distance;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.method.Row;
import org.quantumstar.core.model.ModelBuilder;

class GraphHierarchyProperties {
  private static final List<String> TRIANGLE = List.of("ab", "bc", "ca");
  private static final List<String> KITE = List.of("pq", "qr", "rs", "sp", "rp", "su");

  /** Its diameter is 3. */
  private static final List<String> LADDER = List.of("ab", "bc", "de", "ef", "ad", "be", "cf");

  private static void assertSame(List<Row> rows, List<Row> expected) {
    for (int k = 0; k < rows.size(); k++) {
      assertThat(distance(rows.get(k), expected.get(k).logAmplitude())).isLessThan(1e-8);
    }
  }

  @Property(seed = "1", tries = 6)
  void relabellingTheSpinsChangesNothing(@ForAll long seed) {
    List<String> shuffled = new ArrayList<>(LADDER);
    Collections.shuffle(shuffled, new Random(seed));
    for (Options options : List.of(ALL, SERIAL.with("range", "1"), SERIAL.with("range", "2"))) {
      assertSame(
          solve(graph(seed, 0.4, shuffled), options), solve(graph(seed, 0.4, LADDER), options));
    }
  }

  @Property(seed = "2", tries = 6)
  void disconnectedPartsMultiply(@ForAll long seed) {
    List<Row> whole =
        solve(graph(seed, 0.4, Stream.concat(TRIANGLE.stream(), KITE.stream()).toList()), ALL);
    List<Row> first = solve(graph(seed, 0.4, TRIANGLE), ALL);
    List<Row> second = solve(graph(seed, 0.4, KITE), ALL);
    for (int k = 0; k < 3; k++) {
      assertThat(
              distance(whole.get(k), first.get(k).logAmplitude().add(second.get(k).logAmplitude())))
          .isLessThan(1e-8);
    }
  }

  @Property(seed = "3", tries = 10)
  void g2IsExactOnATriangle(@ForAll long seed) {
    ModelBuilder model = graph(seed, 0.8, TRIANGLE);
    Row exact = exact(model);
    assertThat(last("g1", model, SERIAL).distanceTo(exact)).isGreaterThan(1e-5);
    for (Options options : List.of(SERIAL, SERIAL.with("range", "1"))) {
      assertThat(distance(last("g2", model, options), exact.logAmplitude())).isLessThan(1e-8);
    }
  }

  @Property(seed = "4", tries = 5)
  void theRangeAtTheDiameterIsAll(@ForAll long seed) {
    ModelBuilder model = graph(seed, 0.6, LADDER);
    List<Row> all = solve(model, ALL);
    assertSame(solve(model, SERIAL.with("range", "3")), all);
    assertThat(last("g1", model, SERIAL.with("range", "1")).distanceTo(all.get(1)))
        .isGreaterThan(1e-7);
  }

  @Property(seed = "5", tries = 12)
  void noErrorIsAboveItsEstimate(@ForAll long seed) {
    Random random = new Random(seed);
    ModelBuilder model = graph(seed, Math.pow(2, random.nextDouble(-3, 1)), KITE);
    Row exact = exact(model);
    for (Row row :
        solve(model, SERIAL.with("range", List.of("1", "2", "all").get(random.nextInt(3))))) {
      assertThat(row.distanceTo(exact)).as("%s", row).isLessThan(row.errorEstimate());
    }
  }
}
