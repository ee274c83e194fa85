package org.quantumstar.trees;

import java.util.List;
import java.util.Random;
import org.apache.commons.math3.complex.Complex;
import org.quantumstar.core.dense.DenseSystem;
import org.quantumstar.core.hierarchy.Diagnosis;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.method.Row;
import org.quantumstar.core.method.Status;
import org.quantumstar.core.model.Bonds;
import org.quantumstar.core.model.Kick;
import org.quantumstar.core.model.Model;
import org.quantumstar.core.model.ModelBuilder;

/** Short ways to make graphs, and to find their amplitudes. */
final class GraphAmplitudes {
  static final Options SERIAL = Options.defaults().withThreads(1);
  static final Options ALL = SERIAL.with("range", "all");

  private GraphAmplitudes() {}

  /** Returns the rows of l0, g1 and g2, time by time. */
  static List<Row> solve(ModelBuilder model, Options options) {
    return new GraphHierarchy().solve(Diagnosis.LEVELS, model.build(), options).rows();
  }

  /** Returns the row of one level at the last time. */
  static Row last(String level, ModelBuilder model, Options options) {
    List<Row> rows = new GraphHierarchy().solve(List.of(level), model.build(), options).rows();
    return rows.get(rows.size() - 1);
  }

  /**
   * Returns the driven and kicked spins that the letters of some pairs name, in the order of the
   * pairs, with anisotropic bonds of about a size.
   */
  static ModelBuilder graph(long seed, double size, List<String> pairs) {
    ModelBuilder model = Model.builder().at(1.2);
    pairs.stream()
        .flatMapToInt(String::chars)
        .distinct()
        .forEach(
            letter ->
                model.spin(
                    Trees.spin(seed, Character.toString(letter))
                        .kick(Kick.at(0.5, 1, letter % 3, 0, 0.1 * (letter % 4)))));
    for (String pair : pairs) {
      double[] coupling =
          new Random(seed + pair.hashCode() * 7919L).doubles(9, -size, size).toArray();
      model.bonds(Bonds.between(pair.substring(0, 1), pair.substring(1)).coupling(coupling));
    }
    return model;
  }

  /** Returns log A at the last time by the small dense solver. */
  static Row exact(ModelBuilder builder) {
    Model model = builder.build();
    DenseSystem system =
        DenseSystem.of(model.system().sites().toList(), model.system().segments(model.end()));
    return row(system.evolve(new double[] {1}, 1e-11).logAmplitude());
  }

  static Row row(Complex log) {
    return Row.of(0, "exact", log, 0, Status.OK);
  }
}
