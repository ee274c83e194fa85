package org.quantumstar.oracles.internal.statevector;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.quantumstar.oracles.internal.statevector.Levels.Multiplet;

/**
 * The state of n identical spins ½ of polarization p, as a mixture of the states |j, m⟩ of their
 * total spin. With k = n/2 − j and r = (1 − p)/(1 + p), all sectors of one j together give |j, m⟩ a
 * weight in proportion to
 *
 * <pre>C(n, k)·(n − 2k + 1)/(n − k + 1)·r^(k + j − m).</pre>
 *
 * <p>Only some √n values of j carry weight, and for p well above 0 only the top few m of each. The
 * lightest states are left out. Immutable.
 */
public final class TotalSpinMixture implements Mixture {

  /** So many standard deviations from the mode, a Gaussian is exp(−60), far below rounding. */
  private static final double STANDARD_DEVIATIONS = 11;

  private final long spins;
  private final double ratio;
  private final long firstPairs;

  /** For each k from {@link #firstPairs} on: the weight of m = j, and how many m are kept. */
  private final double[] topWeights;

  private final int[] kept;
  private final double neglected;

  /** Keeps all but a given weight at most. */
  public TotalSpinMixture(long spins, double polarization, double negligible) {
    this.spins = spins;
    ratio = (1 - polarization) / (1 + polarization);
    double mean = (double) spins * (1 - polarization) / 2;
    long mode = Math.min(spins / 2, Math.round(mean));
    long halfWidth = (long) halfWidth(mean);
    firstPairs = Math.max(0, mode - halfWidth);
    topWeights =
        new double[Math.toIntExact(Math.min(spins / 2, mode + halfWidth) - firstPairs + 1)];
    weigh((int) (mode - firstPairs));
    kept = new int[topWeights.length];
    double lost = keepAbove(negligible);
    for (double cutoff = negligible / 4; lost > negligible; cutoff /= 4) {
      lost = keepAbove(cutoff);
    }
    neglected = lost;
  }

  private static double halfWidth(double meanPairs) {
    return meanPairs == 0 ? 0 : Math.floor(STANDARD_DEVIATIONS * Math.sqrt(meanPairs)) + 40;
  }

  /** Returns a bound on {@link #totalSpins}, without any work. */
  public static double mostTotalSpins(double spins, double polarization) {
    return 1 + Math.min(Math.floor(spins / 2), 2 * halfWidth(spins * (1 - polarization) / 2));
  }

  /** Returns how many values of j carry weight. They are numbered from the largest down. */
  public int totalSpins() {
    return topWeights.length;
  }

  /** Returns the weight of one j, with all of its m. */
  public double weight(int sector) {
    return topWeights[sector] * geometric(levels(sector));
  }

  /** Steps outward from the mode, so that no binomial overflows. */
  private void weigh(int mode) {
    topWeights[mode] = 1;
    for (int k = mode + 1; k < topWeights.length; k++) {
      topWeights[k] = topWeights[k - 1] * binomialStep(firstPairs + k);
    }
    for (int k = mode; k > 0; k--) {
      topWeights[k - 1] = topWeights[k] / binomialStep(firstPairs + k);
    }
    double[] whole = new double[topWeights.length];
    for (int k = 0; k < topWeights.length; k++) {
      topWeights[k] *= levels(k) / (double) (spins - firstPairs - k + 1);
      whole[k] = topWeights[k] * geometric(levels(k));
    }
    double total = Arrays.stream(whole).sum();
    Arrays.setAll(topWeights, k -> topWeights[k] / total);
  }

  private double binomialStep(long pairs) {
    return ratio * (double) (spins - pairs + 1) / (double) pairs;
  }

  /** Returns 2j + 1. */
  public double levels(int sector) {
    return (double) (spins - 2 * (firstPairs + sector) + 1);
  }

  /** Returns 1 + r + r² + …, to so many terms. */
  private double geometric(double terms) {
    return ratio == 1 || terms == 0 ? terms : -Math.expm1(terms * Math.log(ratio)) / (1 - ratio);
  }

  /** Keeps the states that outweigh a cutoff, and returns the weight of the others. */
  private double keepAbove(double cutoff) {
    double lost = 0;
    for (int k = 0; k < topWeights.length; k++) {
      double heavy = Math.ceil(Math.log(topWeights[k] / cutoff) / Math.abs(Math.log(ratio)));
      kept[k] = topWeights[k] > cutoff ? (int) Math.min(levels(k), Math.max(1, heavy)) : 0;
      lost += topWeights[k] * Math.pow(ratio, kept[k]) * geometric(levels(k) - kept[k]);
    }
    return lost;
  }

  @Override
  public double neglected() {
    return neglected;
  }

  @Override
  public double size() {
    double size = 0;
    for (int k = 0; k < kept.length; k++) {
      size += kept[k] * levels(k);
    }
    return size;
  }

  @Override
  public long count() {
    return Arrays.stream(kept).asLongStream().sum();
  }

  @Override
  public long mostSpins() {
    int sector = 0;
    while (kept[sector] == 0) {
      sector++;
    }
    return (long) levels(sector) - 1;
  }

  /** Returns the multiplets, heaviest first. */
  @Override
  public List<Multiplet> multiplets() {
    List<Multiplet> all = new ArrayList<>();
    for (int k = 0; k < kept.length; k++) {
      for (int flips = 0; flips < kept[k]; flips++) {
        all.add(new Multiplet((long) levels(k) - 1, flips, topWeights[k] * Math.pow(ratio, flips)));
      }
    }
    all.sort(Comparator.comparingDouble(Multiplet::weight).reversed());
    return all;
  }
}
