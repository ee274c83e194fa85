package org.quantumstar.core.internal.zeros;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.complex.ComplexUtils;
import org.quantumstar.core.internal.bath.FirstPass;
import org.quantumstar.core.internal.bath.OutputPoints;
import org.quantumstar.core.internal.bath.Poles;
import org.quantumstar.core.internal.bath.SubstituteAmplitudes;
import org.quantumstar.core.internal.open.MeanField;
import org.quantumstar.core.internal.spin.ReturnPath;
import org.quantumstar.core.internal.star.CorrectionTerms;
import org.quantumstar.core.internal.star.Corrections;
import org.quantumstar.core.internal.star.MeanFields;
import org.quantumstar.core.internal.time.WindowPosition;
import org.quantumstar.core.internal.vertex.Vertex;

/**
 * Solves the {@link PoleFreeSum}s of a batch of final times. The j-th branches of all times share
 * their passes over the bath.
 */
public final class PoleFreeSolver {
  /** Below this modulus, a weak amplitude costs more accuracy than two other bras do. */
  static final double SMALL = 0.4;

  private final Vertex star;
  private final Map<WindowPosition, PoleFreeSum> byPosition = new HashMap<>();

  private PoleFreeSolver(Vertex star) {
    this.star = star;
  }

  /** Returns a repair for each time. One with nothing near zero has no terms. */
  public static Map<WindowPosition, PoleFreeSum> of(
      Vertex star, NavigableMap<WindowPosition, PoleFreeSum.Aim> aims) {
    PoleFreeSolver all = new PoleFreeSolver(star);
    if (!aims.isEmpty()) {
      star.fitGrid(aims.lastKey(), true);
    }
    for (List<WindowPosition> batch : MeanFields.batches(star, List.copyOf(aims.keySet()))) {
      all.solve(batch, batch.stream().map(aims::get).toList());
    }
    return all.byPosition;
  }

  private void solve(List<WindowPosition> batch, List<PoleFreeSum.Aim> aims) {
    star.substitute(SubstituteAmplitudes.NONE);
    FirstPass plain = star.firstPass(batch, any -> true);
    List<PoleFreeSum> planned = plan(batch, plain, aims);
    planned.forEach(sum -> byPosition.put(sum.position(), sum));
    int rounds = planned.stream().mapToInt(PoleFreeSum::branches).max().orElse(0);
    for (int round = 0; round < rounds; round++) {
      int branch = round;
      List<PoleFreeSum> open = planned.stream().filter(one -> one.branches() > branch).toList();
      List<WindowPosition> positions = open.stream().map(PoleFreeSum::position).toList();
      Map<SubstituteAmplitudes.Key, Complex> leaves = new HashMap<>();
      Map<WindowPosition, Complex> weights = new HashMap<>();
      open.forEach(one -> weights.put(one.position(), one.substitute(branch, leaves)));
      star.substitute(new SubstituteAmplitudes(leaves, Map.of()));
      boolean same = leaves.isEmpty() && positions.equals(batch);
      FirstPass sums = same ? plain : star.firstPass(positions, any -> true);
      addTerms(
          MeanFields.solve(
              star, positions, sums, any -> true, (lastRegular, any) -> WindowPosition.START),
          leaves,
          weights);
      star.progress.report("branches", round + 1, rounds);
    }
  }

  private List<PoleFreeSum> plan(
      List<WindowPosition> batch, FirstPass sums, List<PoleFreeSum.Aim> aims) {
    if (IntStream.range(0, batch.size()).noneMatch(k -> sums.totals(k).nearest() < SMALL)) {
      return IntStream.range(0, batch.size())
          .mapToObj(k -> new PoleFreeSum(batch.get(k), List.of(), 0, 0, aims.get(k)))
          .toList();
    }
    OutputPoints points = new OutputPoints(star.grid(), batch);
    double[] negligible = aims.stream().mapToDouble(PoleFreeSum.Aim::negligible).toArray();
    Poles poles = Poles.of(star.bath, star.correctionPass(), points, SMALL, negligible);
    return IntStream.range(0, batch.size())
        .mapToObj(
            k ->
                new PoleFreeSum(
                    batch.get(k),
                    poles.worst(k),
                    poles.unlistedPoleError(k),
                    poles.copies(k),
                    aims.get(k)))
        .toList();
  }

  /** Adds one branch at each time: first the only or the first bra of the root, then its second. */
  private void addTerms(
      List<MeanField> means,
      Map<SubstituteAmplitudes.Key, Complex> leaves,
      Map<WindowPosition, Complex> weights) {
    for (int j = 0; j < 2; j++) {
      List<MeanField> wanted = new ArrayList<>();
      Map<WindowPosition, Complex> root = new HashMap<>();
      for (MeanField mean : means) {
        if (mean.path().end().modulus() < SMALL) {
          root.put(mean.position(), rootBras(mean).node(j));
          wanted.add(mean);
        } else if (j == 0 && sum(mean).replaced() > 0) {
          wanted.add(mean);
        }
      }
      star.substitute(new SubstituteAmplitudes(leaves, root));
      List<CorrectionTerms> terms = wanted.isEmpty() ? List.of() : Corrections.of(star, wanted, 2);
      for (int k = 0; k < wanted.size(); k++) {
        MeanField mean = wanted.get(k);
        Complex weight = Objects.requireNonNull(weights.get(mean.position()));
        BraInterpolation bras = rootBras(mean);
        if (root.containsKey(mean.position())) {
          addTerm(mean, weight.multiply(bras.weight(j)), bras.node(j), terms.get(k));
        } else {
          addTerm(mean, weight, bras.amplitude(), terms.get(k));
        }
      }
    }
  }

  private void addTerm(
      MeanField mean, Complex weight, Complex rootAmplitude, CorrectionTerms terms) {
    ReturnPath path = mean.path();
    Complex log =
        mean.leaves()
            .logAmplitude()
            .add(path.logNorm())
            .add(terms.g1().value())
            .add(terms.g2().value());
    double numerical =
        mean.leaves().error()
            + path.ketError() / rootAmplitude.abs()
            + terms.g1().error()
            + terms.g2().error();
    sum(mean).add(weight.multiply(rootAmplitude), log, terms.remainder() + numerical);
  }

  private static BraInterpolation rootBras(MeanField mean) {
    ReturnPath.Point end = mean.path().end();
    return new BraInterpolation(
        ComplexUtils.polar2Complex(end.modulus(), end.log().getImaginary()), 1);
  }

  private PoleFreeSum sum(MeanField mean) {
    return Objects.requireNonNull(byPosition.get(mean.position()));
  }
}
