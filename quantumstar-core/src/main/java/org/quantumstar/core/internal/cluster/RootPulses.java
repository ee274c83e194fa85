package org.quantumstar.core.internal.cluster;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.complex.Complex;
import org.quantumstar.core.internal.linalg.ComplexMatrix;
import org.quantumstar.core.internal.support.ErrorText;
import org.quantumstar.core.method.UnsupportedModelException;
import org.quantumstar.core.model.Breakpoint;
import org.quantumstar.core.model.Model;
import org.quantumstar.core.model.PulseSequence;
import org.quantumstar.core.model.Segment;
import org.quantumstar.core.model.Site;
import org.quantumstar.core.model.SiteValues;

/**
 * The root's kicks and sequence, for each of some times. Every pulse must only permute the levels
 * of S_z and change their phases. Kicks at time 0 and at the end of the window may be any, since
 * they act on the root's own state. Immutable.
 */
final class RootPulses {
  /**
   * The amplitude that a pulse may leave on a wrong level. It allows for π written with eight
   * digits.
   */
  private static final double IDEAL = 1e-7;

  /** Durations are equal if they differ by this share of the time, which is a few roundings. */
  static final double SAME_DURATION = 4e-15;

  /** Free evolution for one of a schedule's durations, or else one of the {@link #unitaries}. */
  record Step(boolean isPulse, int number) {}

  /**
   * The steps that some times have in common.
   *
   * @param times the indices of those times
   * @param durations for each of them, the distinct durations
   */
  record Schedule(List<Step> steps, List<Integer> times, List<double[]> durations) {}

  private record Event(double time, int unitary) {}

  private final List<ComplexMatrix> unitaries = new ArrayList<>();
  private final Map<List<Step>, Schedule> schedules = new LinkedHashMap<>();
  private final double[] times;
  private ComplexMatrix first;
  private ComplexMatrix last;

  /**
   * Lays out the pulses for rising times, of which the last is the end of the model's window.
   *
   * @throws UnsupportedModelException if a kick is not ideal
   */
  RootPulses(Model model, double[] times) {
    this.times = times.clone();
    Site root = model.system().root();
    first = ComplexMatrix.identity(root.dimension());
    last = first;
    List<Event> kicks = readKicks(model);
    List<PulseSequence.Pulse> pulses = root.sequence().map(PulseSequence::pulses).orElse(List.of());
    ClusterLimits.require(
        (double) (kicks.size() + pulses.size()) * times.length,
        ClusterLimits.PULSES,
        "pulses over all output times");
    Map<Integer, Integer> byAxis = new HashMap<>();
    for (int index = 0; index < times.length; index++) {
      double time = times[index];
      List<Event> events = new ArrayList<>(kicks);
      events.removeIf(kick -> kick.time > time * (1 + Breakpoint.SAME_INSTANT));
      for (PulseSequence.Pulse pulse : pulses) {
        int unitary =
            byAxis.computeIfAbsent(
                pulse.axis(),
                axis ->
                    number(
                        rotation(ComplexMatrix.of(root.observables().get(axis)).scale(Math.PI))));
        events.add(new Event(pulse.fraction() * time, unitary));
      }
      schedule(index, events, events.size() - pulses.size());
    }
  }

  /** Throws what the constructor would for a kick that is not ideal. */
  static void check(Model model) {
    new RootPulses(model, new double[] {model.end()});
  }

  private List<Event> readKicks(Model model) {
    Site root = model.system().root();
    SiteValues values = root.values();
    List<Event> kicks = new ArrayList<>();
    for (Segment segment : model.system().segments(model.end())) {
      if (!segment.isKick()) {
        continue;
      }
      ComplexMatrix kick = rotation(ComplexMatrix.of(segment.hamiltonian(values, 0)));
      if (segment.start() == 0) {
        first = kick.times(first);
      } else if (segment.start() >= model.end()) {
        last = kick.times(last);
      } else if (leak(kick) <= IDEAL) {
        kicks.add(new Event(segment.start(), number(kick)));
      } else {
        throw new UnsupportedModelException(
            "it takes only ideal π pulses, and the kick of %s at t = %s is not one"
                .formatted(ErrorText.quote(root.name()), ErrorText.number(segment.start())));
      }
    }
    return kicks;
  }

  private static ComplexMatrix rotation(ComplexMatrix generator) {
    return new ComplexMatrix(generator.rows(), generator.rows())
        .addRows(0, Complex.I.negate(), generator)
        .exp();
  }

  private int number(ComplexMatrix unitary) {
    for (int k = 0; k < unitaries.size(); k++) {
      if (unitary.copy().subtract(unitaries.get(k)).norm() < 1e-14) {
        return k;
      }
    }
    unitaries.add(unitary);
    return unitaries.size() - 1;
  }

  /**
   * Merges the kicks, which are the first of the events, with the pulses. At one instant, kicks act
   * first.
   */
  private void schedule(int index, List<Event> events, int kicks) {
    double time = times[index];
    List<Step> steps = new ArrayList<>();
    NavigableMap<Double, Integer> durations = new TreeMap<>();
    double now = 0;
    for (int kick = 0, pulse = kicks; kick < kicks || pulse < events.size(); ) {
      boolean isKick =
          kick < kicks
              && (pulse == events.size()
                  || events.get(kick).time
                      <= events.get(pulse).time * (1 + Breakpoint.SAME_INSTANT));
      Event event = events.get(isKick ? kick++ : pulse++);
      addWait(event.time - now, time, steps, durations);
      steps.add(new Step(true, event.unitary));
      now = event.time;
    }
    addWait(time - now, time, steps, durations);
    double[] numbered = new double[durations.size()];
    durations.forEach((duration, number) -> numbered[number] = duration);
    Schedule schedule =
        schedules.computeIfAbsent(
            steps, key -> new Schedule(key, new ArrayList<>(), new ArrayList<>()));
    schedule.times.add(index);
    schedule.durations.add(numbered);
  }

  private static void addWait(
      double duration, double time, List<Step> steps, NavigableMap<Double, Integer> durations) {
    double slack = SAME_DURATION * time;
    if (duration > slack) {
      Map.Entry<Double, Integer> near = durations.ceilingEntry(duration - slack);
      boolean known = near != null && near.getKey() <= duration + slack;
      steps.add(
          new Step(
              false,
              durations.computeIfAbsent(
                  known ? Objects.requireNonNull(near).getKey() : duration,
                  key -> durations.size())));
    }
  }

  /** Returns the level to which a unitary takes most of another. */
  static int target(ComplexMatrix unitary, int level) {
    int best = 0;
    for (int row = 1; row < unitary.rows(); row++) {
      best = unitary.get(row, level).abs() > unitary.get(best, level).abs() ? row : best;
    }
    return best;
  }

  /** Returns the largest amplitude that a unitary puts on any level but the {@link #target}. */
  static double leak(ComplexMatrix unitary) {
    double leak = 0;
    for (int level = 0; level < unitary.rows(); level++) {
      int target = target(unitary, level);
      for (int row = 0; row < unitary.rows(); row++) {
        leak = Math.max(leak, row == target ? 0 : unitary.get(row, level).abs());
      }
    }
    return leak;
  }

  /** Returns the largest sum, over the pulses of one time, of a number for each unitary. */
  double largestSum(ToDoubleFunction<ComplexMatrix> ofUnitary) {
    double[] each = unitaries.stream().mapToDouble(ofUnitary).toArray();
    return schedules.keySet().stream()
        .mapToDouble(
            steps ->
                steps.stream().filter(Step::isPulse).mapToDouble(step -> each[step.number]).sum())
        .max()
        .orElse(0);
  }

  double window() {
    return times[times.length - 1];
  }

  int times() {
    return times.length;
  }

  List<ComplexMatrix> unitaries() {
    return unitaries;
  }

  Collection<Schedule> schedules() {
    return schedules.values();
  }

  /** Returns the kicks at time 0, which are in no schedule. */
  ComplexMatrix before() {
    return first;
  }

  /**
   * Returns the kicks at the end of the window, which are in no schedule, if a time is that end.
   */
  ComplexMatrix after(int time) {
    boolean atEnd = times[time] * (1 + Breakpoint.SAME_INSTANT) >= times[times.length - 1];
    return atEnd ? last : ComplexMatrix.identity(last.rows());
  }
}
