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
 *   <li>The errors of a half and a quarter of the bond, scaled down as the root of the discarded
 *       weight, to midway between the two finest truncations. Under a symmetry, a wider bond may
 *       add only states that the hub never sees, and then two truncations agree though both are
 *       wrong. The weight still tells.
 *   <li>Over a long window, the effect of a much higher cutoff. There the hub can magnify even what
 *       lies below rounding, which no finer truncation keeps.
 * </ul>
 */
final class TruncationError<V extends Approximation<V>> {
  private static final double MARGIN = 2;

  /** The ratio of the finer truncation's error to this one's is taken to be at most this. */
  private static final double SLOWEST_FALL = 0.75;

  /** A window is long when the bath turns the hub by more than this. */
  private static final double LONG_ANGLE = 8;

  private static final double ABOVE_NOISE = 1e4 * Truncation.NOISE;

  private final int chi;

  private final Contraction<V> own;
  private final List<Contraction<V>> narrower;
  private final List<Contraction<V>> blunter;

  /** The two finest contractions so far. */
  private Contraction<V> finest;

  private Contraction<V> runnerUp;

  /**
   * Runs a job and those that it is compared with.
   *
   * @param cheap whether a truncation may be tried just to sharpen the estimate
   */
  TruncationError(Contractions<V> passes, Job job, Predicate<Truncation> cheap) {
    Truncation truncation = job.truncation();
    chi = truncation.chi();
    List<Job> jobs = new ArrayList<>(List.of(job.with(truncation.finer()), job));
    for (int divisor : new int[] {2, 4}) {
      jobs.add(job.with(new Truncation(Math.max(1, chi / divisor), truncation.cutoff())));
    }
    double angle = job.slicing().slices().stream().mapToDouble(s -> s.width() * s.coupling()).sum();
    if (angle > LONG_ANGLE && truncation.cutoff() < ABOVE_NOISE) {
      jobs.add(job.with(new Truncation(chi, ABOVE_NOISE)));
    }
    List<Contraction<V>> all = passes.run(jobs);
    finest = all.get(0);
    own = all.get(1);
    narrower = all.subList(2, 4);
    blunter = all.subList(4, all.size());
    runnerUp = own;
    Truncation next = truncation.finer().finer();
    for (int tries = 0; tries < 2 && suspectsPlateau() && cheap.test(next); tries++) {
      runnerUp = finest;
      finest = passes.run(job.with(next));
      next = next.finer();
    }
  }

  /** Returns whether it is χ that limits the bond, and not the cutoff. */
  boolean isBondFull() {
    return own.widest() == chi;
  }

  /** Returns the job's values, with their errors. */
  List<V> values() {
    return IntStream.range(0, own.values().size()).mapToObj(this::value).toList();
  }

  private V value(int output) {
    V value = direct(output);
    double error = Math.max(value.error(), fromWeights(output));
    for (Contraction<V> pass : blunter) {
      error = Math.max(error, distance(pass, output));
    }
    return value.withError(error);
  }

  private V direct(int output) {
    double margin = MARGIN / (1 - Math.min(SLOWEST_FALL, fall(own, finest)));
    return own.values().get(output).judgedBy(finest.values().get(output), margin);
  }

  private double fromWeights(int output) {
    return narrower.stream()
        .mapToDouble(p -> distance(p, output) * Math.sqrt(fall(p, runnerUp) * fall(p, finest)))
        .max()
        .orElseThrow();
  }

  /** Returns whether the weights, and not the distances, set the largest error. */
  private boolean suspectsPlateau() {
    return largest(this::fromWeights) > Math.max(1e-12, 2 * largest(j -> direct(j).error()));
  }

  private double largest(IntToDoubleFunction error) {
    return IntStream.range(0, own.values().size()).mapToDouble(error).max().orElseThrow();
  }

  private double distance(Contraction<V> pass, int output) {
    return pass.values().get(output).distanceTo(finest.values().get(output));
  }

  private static double fall(Contraction<?> rough, Contraction<?> fine) {
    double weight = rough.whole().discarded();
    return weight == 0 ? 0 : Math.min(1, Math.sqrt(fine.whole().discarded() / weight));
  }
}
