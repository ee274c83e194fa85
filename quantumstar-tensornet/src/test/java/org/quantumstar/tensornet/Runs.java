package org.quantumstar.tensornet;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.math3.complex.Complex;
import org.quantumstar.core.method.Methods;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.method.Result;
import org.quantumstar.core.method.Row;
import org.quantumstar.core.model.Model;
import org.quantumstar.core.model.ModelBuilder;
import org.quantumstar.core.model.file.ModelFile;

/** Shorthands for the tests. */
final class Runs {
  static final InfluenceMatrixMethod IM = new InfluenceMatrixMethod();

  private Runs() {}

  /** Returns a file of the reference models, or of the real systems if its name begins so. */
  static Path file(String name) {
    if (name.startsWith("real/")) {
      Path file = Path.of("../../shared", name);
      assumeTrue(Files.exists(file), "the real systems are not beside this checkout");
      return file;
    }
    return Path.of("target/test-classes/reference", name);
  }

  static ModelBuilder reference(String name) {
    return ModelFile.load(file(name + ".yaml"));
  }

  /** Returns the default options with some settings, each written as {@code name=value}. */
  static Options options(String... settings) {
    Options options = Options.defaults();
    for (String setting : settings) {
      String[] parts = setting.split("=", 2);
      options = options.with(parts[0], parts[1]);
    }
    return options;
  }

  static Result solve(Model model, Options options) {
    return Methods.of(IM).solve(List.of("im"), model, options);
  }

  static Result solve(ModelBuilder model, String... settings) {
    return solve(model.build(), options(settings));
  }

  static Row last(Result result) {
    return result.rows().get(result.rows().size() - 1);
  }

  static Row last(ModelBuilder model, String... settings) {
    return last(solve(model, settings));
  }

  /** Returns a row's distance from a logarithm, whole turns of the phase included. */
  static double error(Row row, double logAbs, double phase) {
    return row.logAmplitude().subtract(new Complex(logAbs, phase)).abs();
  }

  static List<Integer> bonds(Row row) {
    return ((List<?>) row.details().get("bonds")).stream().map(Integer.class::cast).toList();
  }
}
