package org.quantumstar.trees.internal.covariance;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.apache.commons.math3.stat.StatUtils;
import org.quantumstar.core.internal.graph.BondGraph;
import org.quantumstar.core.internal.graph.CoupledPair;
import org.quantumstar.core.internal.solve.ModelScale;
import org.quantumstar.core.model.Model;
import org.quantumstar.core.model.Segment;
import org.quantumstar.core.model.Site;

/**
 * Takes large fields along z out of the equations, where that is exact. Each spin is followed in a
 * frame that turns about z at a steady rate ω.
 *
 * <p>Bonds that exchange polarisation tie spins into groups with one ω. A group may turn if that
 * changes nothing between kicks: its fields are steady and along z, its damping is the same along x
 * and y, and each of its bonds is steady and unchanged by the turn. Any other group has ω = 0. So
 * secular couplings in a high field cost no more than without it. Immutable.
 */
final class RotatingFrames {
  private final double[] rates;
  private final double fastest;

  RotatingFrames(List<Site> sites, BondGraph<CoupledPair> bonds, Damping damping) {
    int spins = sites.size();
    boolean[] fixed = new boolean[spins];
    double[][] fields = new double[spins][3];
    for (int spin = 0; spin < spins; spin++) {
      boolean driven = sites.get(spin).hasDrivenField();
      if (!driven) {
        sites.get(spin).values().field(0, fields[spin]);
      }
      fixed[spin] =
          driven
              || fields[spin][0] != 0
              || fields[spin][1] != 0
              || damping.rate(spin, 0) != damping.rate(spin, 1);
    }
    List<CoupledPair> ties = new ArrayList<>();
    double[] squares = new double[spins];
    double[] k = new double[9];
    for (CoupledPair pair : bonds.pairs()) {
      Arrays.fill(k, 0);
      if (!pair.isDriven()) {
        pair.values().coupling(0, k);
      }
      boolean axial = !pair.isDriven() && k[0] == k[4] && k[1] == -k[3];
      fixed[pair.first()] |= !axial || k[2] != 0 || k[5] != 0;
      fixed[pair.second()] |= !axial || k[6] != 0 || k[7] != 0;
      if (k[0] != 0 || k[1] != 0) {
        ties.add(pair);
      }
      squares[pair.first()] += StatUtils.sumSq(k);
      squares[pair.second()] += StatUtils.sumSq(k);
    }
    rates = new double[spins];
    for (int[] group : new BondGraph<>(spins, ties).components()) {
      if (Arrays.stream(group).noneMatch(spin -> fixed[spin])) {
        DoubleSummaryStatistics along =
            Arrays.stream(group).mapToDouble(spin -> fields[spin][2]).summaryStatistics();
        for (int spin : group) {
          rates[spin] = (along.getMin() + along.getMax()) / 2;
          fields[spin][2] -= rates[spin];
        }
      }
    }
    fastest =
        IntStream.range(0, spins)
            .mapToDouble(spin -> Blocks.norm(fields[spin], 0, 3) + Math.sqrt(squares[spin] / 3))
            .max()
            .orElseThrow();
  }

  /**
   * Returns about the largest angle through which a spin turns in its frame. {@link ModelScale}
   * knows the drives, but only of a few spins, and not the frames.
   */
  double angle(Model model) {
    boolean turning = Arrays.stream(rates).anyMatch(rate -> rate != 0);
    return Math.max(fastest * model.end(), turning ? 0 : ModelScale.of(model).angle());
  }

  /** Changes a spin's field on a segment to that in its frame. */
  void toFrame(int spin, Segment segment, double[] field) {
    if (!segment.isKick()) {
      field[2] -= rates[spin];
    } else if (rates[spin] != 0) {
      System.arraycopy(turned(field, 0, -rates[spin] * segment.start()).toArray(), 0, field, 0, 3);
    }
  }

  /**
   * Returns a vector of a spin's frame, which lies at an index of an array, as the laboratory sees
   * it at a time.
   */
  Vector3D toLaboratory(int spin, double time, double[] values, int at) {
    return turned(values, at, rates[spin] * time);
  }

  /** Returns the error in ⟨S⟩ from rounding a frame's angle once, at any time up to one. */
  double rounding(double time) {
    return Math.ulp(1.0) * time * Arrays.stream(rates).map(Math::abs).max().orElseThrow();
  }

  private static Vector3D turned(double[] values, int at, double angle) {
    double cos = Math.cos(angle);
    double sin = Math.sin(angle);
    return new Vector3D(
        cos * values[at] - sin * values[at + 1],
        sin * values[at] + cos * values[at + 1],
        values[at + 2]);
  }
}
