package org.quantumstar.bench.plot;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import org.quantumstar.bench.report.Text;

/**
 * An axis of a {@link Chart}. A value's <em>position</em> on it is the value itself, or its decimal
 * logarithm if the axis is logarithmic.
 *
 * @param low the least position to show
 * @param high the greatest position to show
 * @param isFixed whether the axis spans just that range; if not, the chart narrows it to its data
 * @param tickValues the values to label, or none for round numbers
 */
public record Axis(
    String label,
    boolean isLog,
    double low,
    double high,
    boolean isFixed,
    List<Double> tickValues) {
  /** The room that is left beyond each end of the range, as a share of the range. */
  static final double MARGIN = 0.04;

  /** Positions beyond this are left out of a range, whose width could otherwise overflow. */
  private static final double HUGE = 1e300;

  private static final String SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹";

  /** A label at a fraction of the way along the axis. */
  record Tick(double fraction, String label) {}

  /** Returns a linear axis. */
  public static Axis linear(String label) {
    return new Axis(label, false, -HUGE, HUGE, false, List.of());
  }

  /** Returns a logarithmic axis. */
  public static Axis log(String label) {
    return new Axis(label, true, -HUGE, HUGE, false, List.of());
  }

  /**
   * Returns a fixed axis of whole decades that holds ε. It follows the errors up to 1000 ε, and
   * down to 10⁻⁸ ε or to six decades below the largest error, whichever is less.
   */
  static Axis ofErrors(String label, double epsilon, DoubleStream errors) {
    DoubleSummaryStatistics range =
        errors.filter(error -> error > 0).map(Math::log10).summaryStatistics();
    double centre = Math.log10(epsilon);
    double high = Math.min(centre + 3, Math.max(centre + 0.5, range.getMax()));
    double deepest = Math.min(centre - 8, Math.max(-30, range.getMax() - 6));
    double low = Math.min(centre - 2, Math.max(deepest, range.getMin()));
    return new Axis(label, true, Math.floor(low), Math.ceil(high), true, List.of());
  }

  /** Returns this axis, which will not stretch for data outside the given values. */
  public Axis within(double least, double most) {
    return new Axis(label, isLog, position(least), position(most), isFixed, tickValues);
  }

  /** Returns this axis with ticks at just these values. */
  public Axis ticks(List<Double> values) {
    return new Axis(label, isLog, low, high, isFixed, List.copyOf(values));
  }

  /** Returns this axis fixed to the range of the finite values, unless it is fixed already. */
  public Axis fittedTo(DoubleStream values) {
    if (isFixed) {
      return this;
    }
    DoubleSummaryStatistics range =
        values
            .map(this::position)
            .filter(Double::isFinite)
            .map(position -> Math.max(low, Math.min(high, position)))
            .filter(position -> Math.abs(position) < HUGE)
            .summaryStatistics();
    double least = range.getCount() == 0 ? 0 : range.getMin();
    double most = range.getCount() == 0 ? 1 : range.getMax();
    boolean isFlat = most - least <= 1e-6 * Math.max(1e-3, Math.abs(most));
    double widening = isFlat ? Math.max(0.5, 0.01 * Math.abs(most)) : 0;
    return new Axis(label, isLog, least - widening, most + widening, true, tickValues);
  }

  private double position(double value) {
    return isLog ? Math.log10(value) : value;
  }

  /** Returns the value, or the top of the range if the value is above that. */
  double capped(double value) {
    return Math.min(value, isLog ? Math.pow(10, high) : high);
  }

  /** Returns the ends of an error bar. One that nears zero must not stretch a logarithmic axis. */
  DoubleStream span(double value, double bar) {
    return DoubleStream.of(isLog ? Math.max(value - bar, value / 3) : value - bar, value + bar);
  }

  /**
   * Returns where a value lies, from 0 at one edge of the chart to 1 at the other, or NaN if it
   * cannot be drawn. A value far outside is brought nearer, so that a dashed line to it is short.
   */
  double fraction(double value) {
    if (isLog && !Double.isFinite(position(value))) {
      return Double.NaN;
    }
    double inRange = (position(value) - low) / (high - low);
    return Math.max(-10, Math.min(11, (inRange + MARGIN) / (1 + 2 * MARGIN)));
  }

  /** Returns the ticks of a fixed axis that has room for about so many. */
  List<Tick> ticksFor(int room) {
    double margin = MARGIN * (high - low);
    boolean byDecades = isLog && tickValues.isEmpty() && high - low + 2 * margin >= 2.2;
    DoubleStream values;
    if (!tickValues.isEmpty()) {
      values = tickValues.stream().mapToDouble(value -> value);
    } else if (isLog && !byDecades) {
      values =
          roundNumbers(low - 1, high + 1, 1)
              .flatMap(k -> DoubleStream.of(1, 2, 5).map(lead -> lead * Math.pow(10, k)));
    } else {
      double spacing = Math.max(isLog ? 1 : Double.MIN_NORMAL, (high - low + 2 * margin) / room);
      values =
          roundNumbers(low - margin, high + margin, spacing).map(k -> isLog ? Math.pow(10, k) : k);
    }
    return values
        .mapToObj(value -> new Tick(fraction(value), tickLabel(value, byDecades)))
        .filter(tick -> tick.fraction() >= 0 && tick.fraction() <= 1)
        .toList();
  }

  /** Returns the multiples of a step that is 1, 2 or 5 times a power of ten, and not too fine. */
  private static DoubleStream roundNumbers(double from, double to, double leastStep) {
    double decade = Math.pow(10, Math.floor(Math.log10(leastStep)));
    double step =
        DoubleStream.of(1, 2, 5)
            .map(k -> k * decade)
            .filter(candidate -> candidate >= leastStep)
            .min()
            .orElse(10 * decade);
    return LongStream.rangeClosed((long) Math.ceil(from / step), (long) Math.floor(to / step))
        .mapToDouble(k -> k * step);
  }

  private String tickLabel(double value, boolean byDecades) {
    if (isLog && (byDecades ? value < 1 || value > 10 : value < 0.01)) {
      long power = (long) Math.floor(Math.log10(value) + 1e-9);
      String lead = Text.rounded(value / Math.pow(10, (double) power), 3);
      return (lead.equals("1") ? "" : lead + "·") + "10" + superscript(power);
    }
    return Text.rounded(value, 9).replace('-', '−');
  }

  /** Returns a whole number as a superscript. */
  public static String superscript(long power) {
    StringBuilder text = new StringBuilder(power < 0 ? "⁻" : "");
    Long.toString(Math.abs(power)).chars().forEach(c -> text.append(SUPERSCRIPTS.charAt(c - '0')));
    return text.toString();
  }
}
