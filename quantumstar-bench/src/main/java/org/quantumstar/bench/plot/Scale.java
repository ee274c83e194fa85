package org.quantumstar.bench.plot;

import java.util.DoubleSummaryStatistics;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import org.quantumstar.bench.report.Text;

/**
 * The range of an axis, and its ticks at round numbers.
 *
 * @param low the position of its lower end
 * @param high the position of its upper end
 * @param logarithmic whether a value's position is its decimal logarithm, and not the value itself
 */
public record Scale(double low, double high, boolean logarithmic) {
  /** Returns a scale that fits the finite ones of the given values. */
  public static Scale fitting(DoubleStream values) {
    DoubleSummaryStatistics range = values.filter(y -> Math.abs(y) < 1e300).summaryStatistics();
    double low = range.getCount() == 0 ? 0 : range.getMin();
    double high = range.getCount() == 0 ? 1 : range.getMax();
    boolean flat = high - low <= 1e-6 * Math.max(1e-3, Math.abs(high));
    double margin = flat ? Math.max(0.5, 0.01 * Math.abs(high)) : 0;
    return new Scale(low - margin, high + margin, false);
  }

  /** Returns whole decades that hold ε, and as many of the errors as can be told apart. */
  public static Scale about(double epsilon, DoubleStream errors) {
    DoubleSummaryStatistics range =
        errors.filter(error -> error > 0).map(Math::log10).summaryStatistics();
    double centre = Math.log10(epsilon);
    double high = Math.min(centre + 3, Math.max(centre + 0.5, range.getMax()));
    double deepest = Math.min(centre - 8, Math.max(-30, range.getMax() - 6));
    double low = Math.min(centre - 2, Math.max(deepest, range.getMin()));
    return new Scale(Math.floor(low), Math.ceil(high), true);
  }

  /** Returns where to draw a value, or NaN for nowhere. An error off the top runs along the top. */
  double position(double value) {
    if (logarithmic) {
      return value > 0 ? Math.max(low - 9, Math.min(high, Math.log10(value))) : Double.NaN;
    }
    double reach = 10 * (high - low);
    return Math.max(low - reach, Math.min(high + reach, value));
  }

  /** Returns how far along the axis a position is: 0 at its lower end, and 1 at its upper. */
  double fraction(double position) {
    return (position - low) / (high - low);
  }

  /** Returns at most about so many positions, at multiples of 1, 2 or 5 times a power of ten. */
  double[] ticks(int most) {
    double least = Math.max(logarithmic ? 1 : Double.MIN_NORMAL, (high - low) / most);
    double decade = Math.pow(10, Math.floor(Math.log10(least)));
    double step =
        DoubleStream.of(1, 2, 5)
            .map(k -> k * decade)
            .filter(s -> s >= least)
            .min()
            .orElse(10 * decade);
    return LongStream.rangeClosed(
            (long) Math.ceil(low / step - 0.02), (long) Math.floor(high / step + 0.02))
        .mapToDouble(k -> k * step)
        .toArray();
  }

  String label(double position) {
    if (logarithmic) {
      return position == 0 ? "1" : "1e" + Math.round(position);
    }
    return Text.rounded(position, 9);
  }
}
