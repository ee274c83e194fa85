package org.quantumstar.core.hierarchy;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.complex.Complex;
import org.quantumstar.core.internal.bath.Divisors;
import org.quantumstar.core.internal.bath.Poles.Pole;
import org.quantumstar.core.internal.time.Moment;

/**
 * A at one final time, as a sum over the {@link Bras} of the spins that are near zero. Each choice
 * of the leaves' bras is a branch, and gives one term, or two if the hub is near zero in it.
 */
final class Repair {
  static final int MOST_BRANCHES = 64;

  /** Past so many identical leaves, the interpolation magnifies errors more than the pole does. */
  private static final int MOST_COPIES = 15;

  /** A pole that turns the hub by more than this, and is left in, spoils every branch. */
  private static final double HOPELESS = 3;

  /** One term's logarithm, and the estimated error of that. */
  private record Summand(Complex log, double error) {}

  private record Split(Divisors.Key leaf, Bras bras) {}

  private final Moment moment;
  private final List<Split> splits = new ArrayList<>();
  private final List<Summand> terms = new ArrayList<>();
  private final double nearZero;
  private int branches = 1;
  private boolean hopeless;

  /**
   * Takes as many of the worst poles as there is room for.
   *
   * @param nearZero the number of leaves with a pole, listed or not
   */
  Repair(Moment moment, List<Pole> poles, double nearZero) {
    this.moment = moment;
    this.nearZero = nearZero;
    for (Pole pole : poles) {
      if (pole.copies() <= MOST_COPIES && branches * (pole.copies() + 1) <= MOST_BRANCHES) {
        Bras bras = new Bras(pole.amplitude(), (int) pole.copies());
        splits.add(new Split(new Divisors.Key(pole.entry(), pole.index(), moment), bras));
        branches *= bras.size();
      } else {
        hopeless |= pole.angle() > HOPELESS;
      }
    }
  }

  Moment moment() {
    return moment;
  }

  /** Returns the number of branches that are worth solving. */
  int branches() {
    return hopeless ? 0 : branches;
  }

  /** Returns the number of leaves with a pole. */
  double nearZero() {
    return nearZero;
  }

  /** Returns the number of leaves whose bras are replaced. */
  int replaced() {
    return splits.stream().mapToInt(split -> split.bras().copies()).sum();
  }

  /** Puts in the leaves' substitutes for a branch, and returns that branch's weight. */
  Complex substitute(int branch, Map<Divisors.Key, Complex> divisors) {
    Complex weight = Complex.ONE;
    int digits = branch;
    for (Split split : splits) {
      int j = digits % split.bras().size();
      digits /= split.bras().size();
      divisors.put(split.leaf(), split.bras().node(j));
      weight = weight.multiply(split.bras().weight(j));
    }
    return weight;
  }

  /** Adds weight·exp(log), whose logarithm errs by about so much. */
  void add(Complex weight, Complex log, double error) {
    if (weight.abs() > 0) {
      terms.add(new Summand(log.add(weight.log()), error));
    }
  }

  int terms() {
    return terms.size();
  }

  /** Returns the logarithm of the largest term's modulus. */
  double logScale() {
    return terms.stream().mapToDouble(term -> term.log().getReal()).max().orElse(0);
  }

  /** Returns log A, with the phase in (−π, π]. */
  Complex logAmplitude() {
    double scale = logScale();
    Complex sum = Complex.ZERO;
    for (Summand term : terms) {
      sum = sum.add(term.log().subtract(scale).exp());
    }
    return new Complex(scale + Math.log(sum.abs()), sum.getArgument());
  }

  /** Returns the estimated error in A, over the largest term: infinity if there is no sum. */
  double estimate() {
    double scale = logScale();
    double sum = 0;
    for (Summand term : terms) {
      // Where a term's series fails, its size is unknown too, so it may not hide behind the others.
      double share = term.error() < 1 ? Math.exp(term.log().getReal() - scale) : 1;
      sum += term.log().isNaN() ? Double.NaN : share * Math.expm1(term.error());
    }
    return terms.isEmpty() || Double.isNaN(sum) ? Double.POSITIVE_INFINITY : sum;
  }
}
