package org.quantumstar.core.internal.zeros;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.complex.Complex;
import org.quantumstar.core.internal.bath.Poles.Pole;
import org.quantumstar.core.internal.bath.SubstituteAmplitudes;
import org.quantumstar.core.internal.time.WindowPosition;

/**
 * A at one final time, as a sum over the {@link BraInterpolation} of the spins that are near zero.
 * Each choice of the leaves' bras is a branch, and gives one term, or two if the root is near zero
 * in it.
 */
public final class PoleFreeSum {
  private static final int MOST_BRANCHES = 64;

  /** Past so many identical leaves, the interpolation magnifies errors more than the pole does. */
  private static final int MOST_COPIES = 15;

  /** Poles that are left in, and do more pole error than this, spoil every branch. */
  private static final double MAX_POLE_ERROR = 3;

  /** Each leaf at a zero makes A smaller by its coupling, and second order resolves so many. */
  private static final int RESOLVED = 3;

  /**
   * How much {@link Pole#poleError} may be left in.
   *
   * @param negligible as much as is not worth any work
   * @param tolerable as much as is not worth every effort
   * @param branches the most that can be afforded
   */
  public record Aim(double negligible, double tolerable, double branches) {}

  /** One term's logarithm, and the estimated error of that. */
  private record Summand(Complex log, double error) {}

  private record Split(SubstituteAmplitudes.Key leaf, BraInterpolation bras) {}

  private final WindowPosition position;
  private final List<Split> splits = new ArrayList<>();
  private final List<Summand> terms = new ArrayList<>();
  private final double nearZero;
  private final int branches;
  private final double poleErrorLeft;
  private final Aim aim;

  /**
   * Splits the worst poles: as many as make the pole error tolerable, and then more while the pole
   * error falls faster than their {@link #costFactor} grows.
   *
   * @param unlisted the pole error of the poles that are not in the list
   * @param nearZero the number of leaves with a pole, listed or not
   */
  public PoleFreeSum(
      WindowPosition position, List<Pole> poles, double unlisted, double nearZero, Aim aim) {
    this.position = position;
    this.nearZero = nearZero;
    this.aim = aim;
    List<Pole> feasible = new ArrayList<>();
    double fixed = unlisted;
    for (Pole pole : poles) {
      if (pole.copies() <= MOST_COPIES
          && branches(feasible) * (pole.copies() + 1) <= Math.min(MOST_BRANCHES, aim.branches())) {
        feasible.add(pole);
      } else {
        fixed += pole.poleError();
      }
    }
    int taken = feasible.size();
    double left = fixed;
    double poleError = fixed;
    for (int fewer = feasible.size() - 1; fewer >= 0; fewer--) {
      poleError += feasible.get(fewer).poleError();
      double gain = (poleError + aim.negligible()) / (left + aim.negligible());
      boolean needed = poleError > aim.tolerable() && poleError > 2 * fixed;
      if (!needed && gain < costFactor(feasible.subList(fewer, taken))) {
        taken = fewer;
        left = poleError;
      }
    }
    poleErrorLeft = left;
    for (Pole pole : feasible.subList(0, taken)) {
      BraInterpolation bras = new BraInterpolation(pole.amplitude(), (int) pole.copies());
      splits.add(
          new Split(new SubstituteAmplitudes.Key(pole.entry(), pole.index(), position), bras));
    }
    branches = poleErrorLeft > MAX_POLE_ERROR ? 0 : branches(feasible.subList(0, taken));
  }

  /** Each split multiplies the work, and the other errors too, as A is then less than its terms. */
  private static double costFactor(List<Pole> split) {
    return split.stream()
        .mapToDouble(pole -> 1 / Math.max(0.05, pole.amplitude().abs()))
        .reduce(branches(split), (a, b) -> a * b);
  }

  private static int branches(List<Pole> split) {
    return split.stream().mapToInt(pole -> (int) pole.copies() + 1).reduce(1, (a, b) -> a * b);
  }

  WindowPosition position() {
    return position;
  }

  /** Returns the number of branches that are worth solving. */
  int branches() {
    return branches;
  }

  /** Returns the number of leaves with a pole. */
  public double nearZero() {
    return nearZero;
  }

  /** Returns the number of leaves whose bras are replaced. */
  int replaced() {
    return splits.stream().mapToInt(split -> split.bras().copies()).sum();
  }

  /** Returns whether more leaves are near zero than the sum can bear. */
  public boolean hasTooManyZeros() {
    return (poleErrorLeft > aim.tolerable() && nearZero > replaced()) || replaced() > RESOLVED;
  }

  /** Returns whether so many leaves vanish at once that A is lost among the terms' errors. */
  public boolean isBelowItsError() {
    return replaced() > RESOLVED && Math.log(estimate()) + logScale() > logAmplitude().getReal();
  }

  /** Puts in the leaves' substitutes for a branch, and returns that branch's weight. */
  Complex substitute(int branch, Map<SubstituteAmplitudes.Key, Complex> substitutes) {
    Complex weight = Complex.ONE;
    int digits = branch;
    for (Split split : splits) {
      int j = digits % split.bras().size();
      digits /= split.bras().size();
      substitutes.put(split.leaf(), split.bras().node(j));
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

  public int terms() {
    return terms.size();
  }

  /** Returns the logarithm of the largest term's modulus. */
  public double logScale() {
    return terms.stream().mapToDouble(term -> term.log().getReal()).max().orElse(0);
  }

  /** Returns log A, with the phase in (−π, π]. */
  public Complex logAmplitude() {
    double scale = logScale();
    Complex sum = Complex.ZERO;
    for (Summand term : terms) {
      sum = sum.add(term.log().subtract(scale).exp());
    }
    return new Complex(scale + Math.log(sum.abs()), sum.getArgument());
  }

  /** Returns the estimated error in A, over the largest term: infinity if there is no sum. */
  public double estimate() {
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
