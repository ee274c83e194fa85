package org.quantumstar.oracles.internal.secular;

import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.quantumstar.core.model.Segment;
import org.quantumstar.oracles.internal.Timeline;

/** The places at which a pass records the amplitudes: rising, and at both ends of every leg. */
final class SampleTimes {
  /** The parts into which an interval is cut to look closer. */
  static final int PARTS = 4;

  private static final double GOLDEN = 0.6180339887498949;

  private final List<Segment> legs;
  private final double[] offsets;
  private final int[] firsts;

  private SampleTimes(List<Segment> legs, IntFunction<DoubleStream> offsetsOnLeg) {
    this.legs = legs;
    firsts = new int[legs.size() + 1];
    DoubleStream.Builder all = DoubleStream.builder();
    for (int leg = 0; leg < legs.size(); leg++) {
      double[] its = offsetsOnLeg.apply(leg).sorted().distinct().toArray();
      DoubleStream.of(its).forEach(all);
      firsts[leg + 1] = firsts[leg] + its.length;
    }
    offsets = all.build().toArray();
  }

  /** Returns the ends of the legs, the outputs, and about so many more, at uneven distances. */
  static SampleTimes of(Timeline timeline, int more) {
    List<Segment> legs = timeline.legs();
    return new SampleTimes(
        legs,
        leg -> {
          double length = legs.get(leg).length();
          DoubleStream outputs =
              IntStream.range(timeline.firstOutput(leg), timeline.firstOutput(leg + 1))
                  .mapToDouble(timeline::offset);
          DoubleStream between =
              IntStream.rangeClosed(1, (more + legs.size() - 1) / legs.size())
                  .mapToDouble(k -> k * GOLDEN % 1 * length);
          return DoubleStream.concat(
              DoubleStream.of(0, length), DoubleStream.concat(outputs, between));
        });
  }

  /** Returns these stations, with more in the intervals that end at the given ones. */
  SampleTimes refined(BitSet ends) {
    return new SampleTimes(
        legs,
        leg ->
            IntStream.range(first(leg), first(leg + 1))
                .boxed()
                .flatMapToDouble(
                    end ->
                        IntStream.range(0, ends.get(end) ? PARTS : 1)
                            .mapToDouble(k -> offsets[end] - (k == 0 ? 0 : k * gap(end) / PARTS))));
  }

  List<Segment> legs() {
    return legs;
  }

  int size() {
    return offsets.length;
  }

  /** Returns the station at the start of a leg, or {@link #size} after the last leg. */
  int first(int leg) {
    return firsts[leg];
  }

  double offset(int station) {
    return offsets[station];
  }

  /** Returns the length of the interval that ends at a station inside or at the end of a leg. */
  double gap(int station) {
    return offsets[station] - offsets[station - 1];
  }
}
