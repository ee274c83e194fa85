package org.quantumstar.oracles.internal.secular;

import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.quantumstar.core.model.Segment;
import org.quantumstar.oracles.internal.Timeline;

/**
 * The times at which amplitudes are recorded, as rising offsets that include both ends of every
 * segment. They are the output times, and more that serve to follow the phase.
 */
final class SampleTimes {

  /** Refinement cuts an interval into so many parts. */
  private static final int PARTS = 4;

  private static final double GOLDEN = 0.6180339887498949;

  private final List<Segment> segments;
  private final double[] offsets;
  private final int[] firsts;

  private SampleTimes(List<Segment> segments, IntFunction<DoubleStream> offsetsOnSegment) {
    this.segments = segments;
    firsts = new int[segments.size() + 1];
    DoubleStream.Builder all = DoubleStream.builder();
    for (int segment = 0; segment < segments.size(); segment++) {
      double[] its = offsetsOnSegment.apply(segment).sorted().distinct().toArray();
      DoubleStream.of(its).forEach(all);
      firsts[segment + 1] = firsts[segment] + its.length;
    }
    offsets = all.build().toArray();
  }

  /** Returns the ends of the segments, the outputs, and about so many more, at uneven distances. */
  static SampleTimes of(Timeline timeline, int more) {
    List<Segment> segments = timeline.segments();
    return new SampleTimes(
        segments,
        segment -> {
          double length = segments.get(segment).length();
          DoubleStream outputs =
              IntStream.range(timeline.firstOutput(segment), timeline.firstOutput(segment + 1))
                  .mapToDouble(timeline::offset);
          DoubleStream between =
              IntStream.rangeClosed(1, (more + segments.size() - 1) / segments.size())
                  .mapToDouble(k -> k * GOLDEN % 1 * length);
          return DoubleStream.concat(
              DoubleStream.of(0, length), DoubleStream.concat(outputs, between));
        });
  }

  /** Returns these samples, with more in the intervals that end at the given ones. */
  SampleTimes refined(BitSet ends) {
    return new SampleTimes(
        segments,
        segment ->
            IntStream.range(first(segment), first(segment + 1))
                .boxed()
                .flatMapToDouble(
                    end ->
                        IntStream.range(0, ends.get(end) ? PARTS : 1)
                            .mapToDouble(k -> offsets[end] - (k == 0 ? 0 : k * gap(end) / PARTS))));
  }

  /** Returns the size that {@link #refined} would have. */
  double refinedSize(BitSet ends) {
    return size() + (PARTS - 1.0) * ends.cardinality();
  }

  List<Segment> segments() {
    return segments;
  }

  int size() {
    return offsets.length;
  }

  /** Returns the sample at the start of a segment, or {@link #size} after the last segment. */
  int first(int segment) {
    return firsts[segment];
  }

  double offset(int sample) {
    return offsets[sample];
  }

  /** Returns the length of the interval that ends at a sample inside or at the end of a segment. */
  double gap(int sample) {
    return offsets[sample] - offsets[sample - 1];
  }
}
