package org.quantumstar.core.hierarchy;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.complex.ComplexUtils;
import org.quantumstar.core.internal.bath.Divisors;
import org.quantumstar.core.internal.bath.MeanSums;
import org.quantumstar.core.internal.bath.Poles;
import org.quantumstar.core.internal.bath.Stops;
import org.quantumstar.core.internal.time.Moment;
import org.quantumstar.core.internal.weak.ReturnPath;

/**
 * Solves the {@link Repair}s of a batch of final times. The j-th branches of all times share their
 * passes over the bath.
 */
final class Repairs {
  /** Below this modulus, a weak amplitude costs more accuracy than two other bras do. */
  static final double SMALL = 0.4;

  private final Star star;
  private final Map<Moment, Repair> repairs = new HashMap<>();

  private Repairs(Star star) {
    this.star = star;
  }

  /** Returns a repair for each time. One with nothing near zero has no terms. */
  static Map<Moment, Repair> of(Star star, NavigableMap<Moment, Repair.Aim> aims) {
    Repairs all = new Repairs(star);
    if (!aims.isEmpty()) {
      star.fitGrid(aims.lastKey());
    }
    for (List<Moment> batch : MeanField.batches(star, List.copyOf(aims.keySet()))) {
      all.solve(batch, batch.stream().map(aims::get).toList());
    }
    return all.repairs;
  }

  private void solve(List<Moment> batch, List<Repair.Aim> aims) {
    star.substitute(Divisors.NONE);
    MeanSums plain = MeanField.sums(star, batch, any -> true);
    List<Repair> planned = plan(batch, plain, aims);
    planned.forEach(repair -> repairs.put(repair.moment(), repair));
    int rounds = planned.stream().mapToInt(Repair::branches).max().orElse(0);
    for (int round = 0; round < rounds; round++) {
      int branch = round;
      List<Repair> open = planned.stream().filter(one -> one.branches() > branch).toList();
      List<Moment> moments = open.stream().map(Repair::moment).toList();
      Map<Divisors.Key, Complex> leaves = new HashMap<>();
      Map<Moment, Complex> weights = new HashMap<>();
      open.forEach(one -> weights.put(one.moment(), one.substitute(branch, leaves)));
      star.substitute(new Divisors(leaves, Map.of()));
      boolean same = leaves.isEmpty() && moments.equals(batch);
      MeanSums sums = same ? plain : MeanField.sums(star, moments, any -> true);
      addTerms(
          MeanField.solve(star, moments, sums, any -> true, (tame, any) -> Moment.START),
          leaves,
          weights);
      star.options.progress().report("branches", round + 1, rounds);
    }
  }

  private List<Repair> plan(List<Moment> batch, MeanSums sums, List<Repair.Aim> aims) {
    if (IntStream.range(0, batch.size()).noneMatch(k -> sums.totals(k).nearest() < SMALL)) {
      return IntStream.range(0, batch.size())
          .mapToObj(k -> new Repair(batch.get(k), List.of(), 0, 0, aims.get(k)))
          .toList();
    }
    Stops stops = new Stops(star.grid(), batch);
    double[] harmless = aims.stream().mapToDouble(Repair.Aim::negligible).toArray();
    Poles poles = Poles.of(star.bath, star.correctionPass(), stops, SMALL, harmless);
    return IntStream.range(0, batch.size())
        .mapToObj(
            k ->
                new Repair(
                    batch.get(k),
                    poles.worst(k),
                    poles.unlistedHarm(k),
                    poles.copies(k),
                    aims.get(k)))
        .toList();
  }

  /** Adds one branch at each time: first the only or the first bra of the hub, then its second. */
  private void addTerms(
      List<MeanField> means, Map<Divisors.Key, Complex> leaves, Map<Moment, Complex> weights) {
    for (int j = 0; j < 2; j++) {
      List<MeanField> wanted = new ArrayList<>();
      Map<Moment, Complex> hub = new HashMap<>();
      for (MeanField mean : means) {
        if (mean.path().end().modulus() < SMALL) {
          hub.put(mean.moment(), hubBras(mean).node(j));
          wanted.add(mean);
        } else if (j == 0 && repair(mean).replaced() > 0) {
          wanted.add(mean);
        }
      }
      star.substitute(new Divisors(leaves, hub));
      List<Terms> terms = wanted.isEmpty() ? List.of() : Corrections.of(star, wanted, 2);
      for (int k = 0; k < wanted.size(); k++) {
        MeanField mean = wanted.get(k);
        Complex weight = Objects.requireNonNull(weights.get(mean.moment()));
        Bras bras = hubBras(mean);
        if (hub.containsKey(mean.moment())) {
          addTerm(mean, weight.multiply(bras.weight(j)), bras.node(j), terms.get(k));
        } else {
          addTerm(mean, weight, bras.amplitude(), terms.get(k));
        }
      }
    }
  }

  private void addTerm(MeanField mean, Complex weight, Complex hubAmplitude, Terms terms) {
    ReturnPath path = mean.path();
    Complex log =
        mean.leaves()
            .logAmplitude()
            .add(path.logNorm())
            .add(terms.first().value())
            .add(terms.second().value());
    double numerical =
        mean.leaves().error()
            + path.ketError() / hubAmplitude.abs()
            + terms.first().error()
            + terms.second().error();
    repair(mean).add(weight.multiply(hubAmplitude), log, terms.remainder() + numerical);
  }

  private static Bras hubBras(MeanField mean) {
    ReturnPath.Point end = mean.path().end();
    return new Bras(ComplexUtils.polar2Complex(end.modulus(), end.log().getImaginary()), 1);
  }

  private Repair repair(MeanField mean) {
    return Objects.requireNonNull(repairs.get(mean.moment()));
  }
}
