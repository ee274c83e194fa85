package org.quantumstar.core.hierarchy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.quantumstar.core.method.Observation;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.method.Result;
import org.quantumstar.core.method.Row;
import org.quantumstar.core.model.Model;
import org.quantumstar.core.model.ModelBuilder;
import org.quantumstar.core.model.Spin;
import org.quantumstar.core.model.State;
import org.quantumstar.core.model.file.ModelFile;

/** Short ways to make and solve stars. */
final class Stars {
  private Stars() {}

  /** Returns a reference or a real system's file, and skips the test if it is not there. */
  static Path file(String name, String ending) {
    if (!name.startsWith("real/")) {
      return Path.of("src/test/resources/reference", name + ending);
    }
    Path file = Path.of("../../shared", name + ending);
    assumeTrue(Files.exists(file), "the real systems are not beside this checkout");
    return file;
  }

  static ModelBuilder reference(String name) {
    return ModelFile.load(file(name, ".yaml"));
  }

  /** Returns the cells of a reference's expected rows for one method and time. */
  static List<String[]> expected(String name, String method, double time) throws IOException {
    return Files.readAllLines(file(name, ".expected.csv")).stream()
        .map(line -> line.split(",", -1))
        .filter(cells -> cells[2].equals(method) && Double.parseDouble(cells[1]) == time)
        .toList();
  }

  /** Asserts that errors, by d and then by level, fall as 1/d, 1/d² and 1/d³. */
  static void assertPowers(double[][] errors, double factorOfD) {
    assertThat(errors.length).isGreaterThan(2);
    for (int k = 1; k < errors.length; k++) {
      for (int level = 0; level < 3; level++) {
        assertThat(Math.log(errors[k - 1][level] / errors[k][level]) / Math.log(factorOfD))
            .isBetween(level + 0.9, level + 1.1);
      }
    }
  }

  static Spin hub(State state) {
    return Spin.named("hub").state(state);
  }

  static Spin leaf(String name, State state) {
    return Spin.named(name).parent("hub").state(state);
  }

  static ModelBuilder star(Spin... spins) {
    ModelBuilder builder = Model.builder();
    for (Spin spin : spins) {
      builder = builder.spin(spin);
    }
    return builder;
  }

  static Result solve(ModelBuilder model) {
    return solve(model, Options.defaults());
  }

  static Result solve(ModelBuilder model, Options options) {
    return new StarHierarchy().solve(Diagnosis.LEVELS, model.build(), options);
  }

  static Observation observe(ModelBuilder model, Options options, String... names) {
    return new StarObserver().observe(List.of(names), model.build(), options);
  }

  static Row last(Result result, String method) {
    List<Row> rows = result.rows(method);
    return rows.get(rows.size() - 1);
  }

  /** Asserts that two results have the same log A in each row, on the same branch. */
  static void assertSameRows(Result actual, Result expected, double tolerance) {
    assertThat(actual.rows()).hasSameSizeAs(expected.rows());
    for (int k = 0; k < actual.rows().size(); k++) {
      Row one = actual.rows().get(k);
      Row other = expected.rows().get(k);
      assertThat(one.logAmplitude().subtract(other.logAmplitude()).abs())
          .as("%s against %s", one, other)
          .isLessThanOrEqualTo(tolerance);
    }
  }
}
