package org.quantumstar.core.hierarchy;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.geometry.euclidean.threed.Rotation;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.quantumstar.core.model.Formula;
import org.quantumstar.core.model.Model;
import org.quantumstar.core.model.ModelBuilder;
import org.quantumstar.core.model.Spin;
import org.quantumstar.core.model.State;

/** A driven, anisotropic star as plain numbers, which a test can transform. The hub comes first. */
record RandomStar(List<Part> spins, double end) {
  /** Identical spins with b(t) = b + b'·sin(ωt + 1) and K(t) = K·(1 + depth·cos ωt). */
  record Part(
      int count,
      RealVector state,
      RealVector field,
      RealVector drive,
      RealMatrix coupling,
      double depth,
      double omega) {
    RealVector fieldAt(double t) {
      return field.add(drive.mapMultiply(Math.sin(omega * t + 1)));
    }

    RealMatrix couplingAt(double t) {
      return coupling.scalarMultiply(1 + depth * Math.cos(omega * t));
    }

    Part rotated(Rotation rotation) {
      RealMatrix r = MatrixUtils.createRealMatrix(rotation.getMatrix());
      RealMatrix turned = r.multiply(coupling).multiply(r.transpose());
      return new Part(
          count, r.operate(state), r.operate(field), r.operate(drive), turned, depth, omega);
    }

    Part scaled(double energy, double frequency) {
      return new Part(
          count,
          state,
          field.mapMultiply(energy),
          drive.mapMultiply(energy),
          coupling.scalarMultiply(energy),
          depth,
          omega * frequency);
    }

    Part times(int copies) {
      return new Part(copies, state, field, drive, coupling, depth, omega);
    }
  }

  static RandomStar of(long seed, int leaves) {
    Random random = new Random(seed);
    List<Part> spins = new ArrayList<>();
    for (int k = 0; k <= leaves; k++) {
      RealMatrix coupling = MatrixUtils.createRealMatrix(3, 3);
      for (int row = 0; row < 3; row++) {
        coupling.setRowVector(row, vector(random, 0.5 / leaves));
      }
      spins.add(
          new Part(
              k == 0 ? 1 : 1 + random.nextInt(3),
              vector(random, 1).unitVector(),
              vector(random, 0.4),
              vector(random, 0.3),
              coupling,
              random.nextDouble(),
              4 * random.nextDouble()));
    }
    return new RandomStar(spins, 0.5 + 1.5 * random.nextDouble());
  }

  private static RealVector vector(Random random, double size) {
    return MatrixUtils.createRealVector(random.doubles(3, -size, size).toArray());
  }

  RandomStar map(UnaryOperator<Part> change, double newEnd) {
    return new RandomStar(spins.stream().map(change).toList(), newEnd);
  }

  ModelBuilder model() {
    ModelBuilder model = Model.builder().at(end / 3, end);
    for (int k = 0; k < spins.size(); k++) {
      Part part = spins.get(k);
      Formula[] field = new Formula[3];
      Formula[] coupling = new Formula[9];
      for (int a = 0; a < 3; a++) {
        field[a] =
            Formula.of(
                "%s + %s*sin(%s*t + 1)"
                    .formatted(part.field.getEntry(a), part.drive.getEntry(a), part.omega));
        for (int b = 0; b < 3; b++) {
          coupling[3 * a + b] =
              Formula.of(
                  "%s*(1 + %s*cos(%s*t))"
                      .formatted(part.coupling.getEntry(a, b), part.depth, part.omega));
        }
      }
      double[] n = part.state.toArray();
      Spin spin =
          Spin.named("s" + k)
              .state(State.along(n[0], n[1], n[2]))
              .field(field[0], field[1], field[2]);
      model = model.spin(k == 0 ? spin : spin.parent("s0").count(part.count).coupling(coupling));
    }
    return model;
  }
}
