package org.quantumstar.tensornet.internal.solve;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.quantumstar.core.internal.limit.Approximation;
import org.quantumstar.tensornet.internal.mpo.Truncation;
import org.quantumstar.tensornet.internal.solve.Contractions.Job;

/**
 * The error that a truncation leaves in a contraction: the largest of three measures.
 *
 * <ul>
 *   <li>Its distance from a finer truncation, with a margin for that one's own error.
 *   <li>The errors of a half and a quarter of the bond, scaled down as the square root of the
 *       discarded weight, to midway between the two finest truncations. Under a symmetry, a wider
 *       bond may add only states that the root never sees, and then two truncations agree though
 *       both are wrong. The discarded weight still shows that error.
 *   <li>Over a long window, the effect of a much higher cutoff. There the root can magnify even
 *       what lies below rounding, which no finer truncation keeps.
 * </ul>
 *
 * <p>The constants are empirical margins. ReferenceValuesTest and InfluenceMatrixObserverTest
 * compare the resulting estimates with the true errors.
 */
final class TruncationError<V extends Approximation<V>> {
  /** The factor on distance/(1 − r), which is the error if the finer one is r times as large. */
  private static final double MARGIN = 2;

  /** The ratio of the finer truncation's error to this one's is taken to be at most this. */
  private static final double LARGEST_ERROR_RATIO = 0.75;

  /** A window is long when the field of the children turns a spin by more radians than this. */
  private static final double LONG_ANGLE = 8;

  /** The higher cutoff: it drops singular values up to 100 times those of rounding. */
  private static final double ABOVE_NOISE = 1e4 * Truncation.NOISE;

  private final int chi;

  /** The next job in refinement, which has been run. */
  final Job finer;

  private final Contraction<V> judged;
  private final List<Contraction<V>> narrower;
  private final List<Contraction<V>> higherCutoff;

  /** The two finest contractions so far. */
  private Contraction<V> finest;

  private Contraction<V> secondFinest;

  /**
   * Runs a job and those that it is compared with.
   *
   * @param cheap whether a truncation may be tried just to sharpen the estimate
   */
  TruncationError(Contractions<V> contractions, Job job, Predicate<Truncation> cheap) {
    Truncation truncation = job.truncation();
    chi = truncation.chi();
    finer = contractions.finer(job);
    List<Job> jobs = new ArrayList<>(List.of(finer, job));
    for (int divisor : new int[] {2, 4}) {
      Truncation narrow = new Truncation(Math.max(1, chi / divisor), truncation.cutoff());
      jobs.add(contractions.orAlike(job.with(narrow)));
    }
    double angle = job.slicing().slices().stream().mapToDouble(s -> s.width() * s.coupling()).sum();
    if (angle > LONG_ANGLE && truncation.cutoff() < ABOVE_NOISE) {
      jobs.add(job.with(new Truncation(chi, ABOVE_NOISE)));
    }
    List<Contraction<V>> all = contractions.run(jobs);
    finest = all.get(0);
    judged = all.get(1);
    narrower = all.subList(2, 4);
    higherCutoff = all.subList(4, all.size());
    secondFinest = judged;
    Job next = contractions.finer(finer);
    for (int tries = 0; tries < 2 && suspectsPlateau() && cheap.test(next.truncation()); tries++) {
      secondFinest = finest;
      finest = contractions.run(List.of(next)).get(0);
      next = contractions.finer(next);
    }
  }

  /** Returns whether it is χ that limits the bond, and not the cutoff. */
  boolean isBondFull() {
    return judged.widest() == chi;
  }

  /** Returns the job's values, with their errors. */
  List<V> values() {
    return IntStream.range(0, judged.values().size()).mapToObj(this::value).toList();
  }

  private V value(int output) {
    V value = direct(output);
    double error = Math.max(value.error(), fromWeights(output));
    for (Contraction<V> other : higherCutoff) {
      error = Math.max(error, distance(other, output));
    }
    return value.withError(error);
  }

  private V direct(int output) {
    double margin = MARGIN / (1 - Math.min(LARGEST_ERROR_RATIO, errorRatio(judged, finest)));
    return judged.values().get(output).judgedBy(finest.values().get(output), margin);
  }

  private double fromWeights(int output) {
    return narrower.stream()
        .mapToDouble(
            p ->
                distance(p, output)
                    * Math.sqrt(errorRatio(p, secondFinest) * errorRatio(p, finest)))
        .max()
        .orElseThrow();
  }

  /** Returns whether the weights, and not the distances, set the largest error. */
  private boolean suspectsPlateau() {
    return largest(this::fromWeights) > Math.max(1e-12, 2 * largest(j -> direct(j).error()));
  }

  private double largest(IntToDoubleFunction error) {
    return IntStream.range(0, judged.values().size()).mapToDouble(error).max().orElseThrow();
  }

  private double distance(Contraction<V> other, int output) {
    return other.values().get(output).distanceTo(finest.values().get(output));
  }

  /** Returns the ratio of two errors, taken as the square root of that of the discarded weights. */
  private static double errorRatio(Contraction<?> rough, Contraction<?> fine) {
    double weight = rough.whole().discarded();
    return weight == 0 ? 0 : Math.min(1, Math.sqrt(fine.whole().discarded() / weight));
  }
}
