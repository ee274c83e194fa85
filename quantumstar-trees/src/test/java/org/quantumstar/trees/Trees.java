package org.quantumstar.trees;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.apache.commons.math3.complex.Complex;
import org.quantumstar.core.hierarchy.Diagnosis;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.method.Row;
import org.quantumstar.core.model.ModelBuilder;
import org.quantumstar.core.model.Spin;
import org.quantumstar.core.model.State;
import org.quantumstar.core.model.file.ModelFile;

/** Short ways to make and solve trees. */
final class Trees {
  private Trees() {}

  static ModelBuilder reference(String name) {
    try {
      return ModelFile.load(
          Path.of(Trees.class.getResource("/reference/" + name + ".yaml").toURI()));
    } catch (URISyntaxException e) {
      throw new IllegalStateException(e);
    }
  }

  /** Returns a driven spin that its seed and name decide, with a source added to its field. */
  static Spin spin(long seed, String name, String... source) {
    Random random = new Random(seed * 31 + name.hashCode() * 1_000_003L);
    String[] field = new String[3];
    for (int axis = 0; axis < 3; axis++) {
      field[axis] =
          "%s + %s*sin(%s*t + 1) + %s"
              .formatted(
                  random.nextDouble(-0.4, 0.4),
                  random.nextDouble(0.3),
                  random.nextDouble(3),
                  source.length == 0 ? "0" : source[axis]);
    }
    State state = State.angles(random.nextDouble(3), random.nextDouble(6));
    return Spin.named(name).state(state).field(field[0], field[1], field[2]);
  }

  /** Returns such a spin, hung from a parent by an anisotropic coupling of about the given size. */
  static Spin child(long seed, String name, String parent, double size) {
    double[] coupling = new Random(~seed + name.hashCode()).doubles(9, -size, size).toArray();
    return spin(seed, name).parent(parent).coupling(coupling);
  }

  /** Returns a spin in a state that the seed decides, with the given polarization. */
  static Spin polarized(long seed, Spin spin, double polarization) {
    Random random = new Random(seed);
    return spin.state(
        State.angles(random.nextDouble(3), random.nextDouble(6)).polarized(polarization));
  }

  /** Returns the rows of l0, g1 and g2. */
  static List<Row> solve(ModelBuilder model) {
    return solve(model, Options.defaults());
  }

  static List<Row> solve(ModelBuilder model, Options options) {
    return new TreeHierarchy().solve(Diagnosis.LEVELS, model.build(), options).rows();
  }

  /** Returns a reference model's exact log A at t = 2. */
  static Complex exact(String name, String parameter, String value) throws IOException {
    String[] cells;
    try (BufferedReader lines =
        new BufferedReader(
            new InputStreamReader(
                Trees.class.getResourceAsStream("/reference/" + name + ".expected.csv"),
                StandardCharsets.UTF_8))) {
      String start = parameter + "=" + value + ",2,";
      cells =
          lines
              .lines()
              .filter(line -> line.startsWith(start))
              .findFirst()
              .orElseThrow()
              .split(",", -1);
    }
    return new Complex(Double.parseDouble(cells[5]), Double.parseDouble(cells[6]));
  }

  static double distance(Row row, Complex log) {
    return row.logAmplitude().subtract(log).abs();
  }
}
