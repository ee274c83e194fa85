package org.quantumstar.oracles.internal.diagonal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.quantumstar.core.model.Breakpoint;
import org.quantumstar.core.model.PulseSequence;
import org.quantumstar.core.model.Segment;
import org.quantumstar.oracles.internal.Timeline;

/**
 * The steps that take the initial state to every output time. With sequences, each time starts
 * anew. Immutable.
 */
final class Schedule {
  /** Takes the steps in order. */
  interface Follower {
    /** Goes back to the initial state. */
    void restart();

    /** Lets a Hamiltonian start to act, at an instant that is known to within some rounding. */
    void enter(BlockHamiltonian hamiltonian, double timeRounding);

    /** Goes to a time after the last {@link #enter}. */
    void reach(double offset);

    void turn(Generators.Rotation rotation);

    /** Takes the state as that of an output. */
    void read(int output);
  }

  private record Pulse(double fraction, Generators.Rotation rotation) {}

  private final Timeline timeline;
  private final List<Segment> segments;
  private final List<Pulse> pulses = new ArrayList<>();

  /** For each segment, its Hamiltonian, unless it is a kick that is made of rotations. */
  private final List<Optional<BlockHamiltonian>> hamiltonians;

  private final List<List<Generators.Rotation>> rotations;

  /**
   * Takes the first so many segments of a timeline.
   *
   * @param gradualKicks whether a kick acts as a Hamiltonian, so that a phase can be followed
   *     through it
   */
  Schedule(Generators generators, Timeline timeline, int count, boolean gradualKicks) {
    this.timeline = timeline;
    segments = timeline.segments().subList(0, count);
    Predicate<Segment> sudden = segment -> segment.isKick() && !gradualKicks;
    hamiltonians =
        segments.stream()
            .map(
                its ->
                    sudden.test(its)
                        ? Optional.<BlockHamiltonian>empty()
                        : Optional.of(generators.hamiltonian(its)))
            .toList();
    rotations =
        segments.stream()
            .map(its -> sudden.test(its) ? generators.kick(its) : List.<Generators.Rotation>of())
            .toList();
    for (int spin = 0; spin < generators.basis.sites.size(); spin++) {
      Optional<PulseSequence> sequence = generators.basis.sites.get(spin).sequence();
      if (sequence.isPresent()) {
        List<Generators.Rotation> byAxis =
            List.of(
                generators.pulse(spin, 0), generators.pulse(spin, 1), generators.pulse(spin, 2));
        sequence
            .get()
            .pulses()
            .forEach(pulse -> pulses.add(new Pulse(pulse.fraction(), byAxis.get(pulse.axis()))));
      }
    }
    pulses.sort(Comparator.comparingDouble(Pulse::fraction));
  }

  boolean hasPulses() {
    return !pulses.isEmpty();
  }

  BlockHamiltonian hamiltonian(int segment) {
    return hamiltonians.get(segment).orElseThrow();
  }

  /** Leads to the outputs at these times, which are the timeline's unless there are pulses. */
  void lead(Follower follower, double[] times) {
    if (hasPulses()) {
      for (int output = 0; output < times.length; output++) {
        follower.restart();
        leadThroughPulses(follower, times[output]);
        follower.read(output);
      }
      return;
    }
    IntStream.range(0, timeline.firstOutput(0)).forEach(follower::read);
    for (int k = 0; k < segments.size(); k++) {
      boolean gradual = hamiltonians.get(k).isPresent();
      rotations.get(k).forEach(follower::turn);
      if (gradual) {
        follower.enter(hamiltonian(k), timeline.timeRounding(k));
      }
      for (int output = timeline.firstOutput(k); output < timeline.firstOutput(k + 1); output++) {
        if (gradual) {
          follower.reach(timeline.offset(output));
        }
        follower.read(output);
      }
      if (gradual && k + 1 < segments.size()) {
        follower.reach(segments.get(k).length());
      }
    }
  }

  /** A pulse at the instant of a kick waits for the segment that follows, and so acts after it. */
  private void leadThroughPulses(Follower follower, double time) {
    int next = 0;
    for (int k = 0;
        k < segments.size() && segments.get(k).start() <= time * (1 + Breakpoint.SAME_INSTANT);
        k++) {
      Segment segment = segments.get(k);
      rotations.get(k).forEach(follower::turn);
      double end = Math.min(time, segment.end());
      for (double now = segment.start(); now < end; ) {
        double due = next < pulses.size() ? pulses.get(next).fraction * time : end;
        boolean inside = due < end * (1 - Breakpoint.SAME_INSTANT);
        double stop = inside ? Math.max(now, due) : end;
        if (stop > now) {
          follower.enter(hamiltonian(k), Math.ulp(stop));
          follower.reach(stop - now);
        }
        if (inside) {
          follower.turn(pulses.get(next++).rotation);
        }
        now = stop;
      }
    }
    pulses.subList(next, pulses.size()).forEach(pulse -> follower.turn(pulse.rotation));
  }
}
