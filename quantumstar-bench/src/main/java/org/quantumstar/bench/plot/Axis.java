package org.quantumstar.bench.plot;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.quantumstar.bench.report.Text;

/** An axis of a {@link Chart}. Unless it is told otherwise, it fits the data. Immutable. */
public final class Axis {
  private static final String SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹";
  private static final double MARGIN = 0.04;

  /** A labelled position. */
  record Tick(double position, String label) {}

  private final String label;
  private final boolean logarithmic;
  private final double least;
  private final double most;
  private final List<Double> ticks;
  private final List<Double> spanned;

  private Axis(
      String label,
      boolean logarithmic,
      double least,
      double most,
      List<Double> ticks,
      List<Double> spanned) {
    this.label = label;
    this.logarithmic = logarithmic;
    this.least = least;
    this.most = most;
    this.ticks = ticks;
    this.spanned = spanned;
  }

  /** Returns a linear axis. */
  public static Axis linear(String label) {
    return new Axis(
        label, false, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, List.of(), List.of());
  }

  /** Returns a logarithmic axis. */
  public static Axis log(String label) {
    return new Axis(label, true, Double.MIN_NORMAL, Double.POSITIVE_INFINITY, List.of(), List.of());
  }

  /** Returns this axis, which will not stretch for data outside the given values. */
  public Axis within(double low, double high) {
    return new Axis(label, logarithmic, low, high, ticks, spanned);
  }

  /** Returns this axis, which will show at least the given values. */
  public Axis spanning(double low, double high) {
    return new Axis(label, logarithmic, least, most, ticks, List.of(low, high));
  }

  /** Returns this axis with ticks at just these values. */
  public Axis ticks(List<Double> values) {
    return new Axis(label, logarithmic, least, most, List.copyOf(values), spanned);
  }

  String label() {
    return label;
  }

  /** Returns a value's position on a {@link Scale} of this axis. It may not be finite. */
  double position(double value) {
    return logarithmic ? Math.log10(value) : value;
  }

  /** Returns the ends of an error bar. One that nears zero must not stretch a logarithmic axis. */
  DoubleStream span(double value, double bar) {
    return DoubleStream.of(
        logarithmic ? Math.max(value - bar, value / 3) : value - bar, value + bar);
  }

  Scale fit(DoubleStream values) {
    DoubleSummaryStatistics range =
        DoubleStream.concat(values, spanned.stream().mapToDouble(value -> value))
            .filter(value -> Double.isFinite(position(value)))
            .map(value -> position(Math.max(least, Math.min(most, value))))
            .summaryStatistics();
    Scale tight = Scale.fitting(DoubleStream.of(range.getMin(), range.getMax()));
    double margin = MARGIN * (tight.high() - tight.low());
    return new Scale(tight.low() - margin, tight.high() + margin, logarithmic);
  }

  List<Tick> ticksOn(Scale scale, int room) {
    DoubleStream values;
    if (!ticks.isEmpty()) {
      values = ticks.stream().mapToDouble(value -> value);
    } else if (!logarithmic) {
      values = Arrays.stream(scale.ticks(room));
    } else if (scale.high() - scale.low() < 2.2) {
      values =
          IntStream.rangeClosed((int) Math.floor(scale.low()), (int) Math.ceil(scale.high()))
              .boxed()
              .flatMapToDouble(k -> DoubleStream.of(1, 2, 5).map(lead -> lead * Math.pow(10, k)));
    } else {
      return Arrays.stream(scale.ticks(room))
          .filter(power -> power >= scale.low() && power <= scale.high())
          .mapToObj(
              power ->
                  new Tick(
                      power,
                      power == 0 ? "1" : power == 1 ? "10" : "10" + raised(Math.round(power))))
          .toList();
    }
    return values
        .mapToObj(value -> new Tick(position(value), plain(value)))
        .filter(tick -> tick.position() >= scale.low() && tick.position() <= scale.high())
        .toList();
  }

  private String plain(double value) {
    if (logarithmic && value < 0.01) {
      long power = (long) Math.floor(Math.log10(value) + 1e-9);
      String lead = Text.rounded(value / Math.pow(10, (double) power), 3);
      return (lead.equals("1") ? "" : lead + "·") + "10" + raised(power);
    }
    return Text.rounded(value, 9).replace('-', '−');
  }

  /** Returns a whole number as a superscript. */
  public static String raised(long power) {
    StringBuilder text = new StringBuilder(power < 0 ? "⁻" : "");
    Long.toString(Math.abs(power)).chars().forEach(c -> text.append(SUPERSCRIPTS.charAt(c - '0')));
    return text.toString();
  }
}
