package org.quantumstar.bench.report;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.quantumstar.core.fit.DecayFit;
import org.quantumstar.core.model.Model;

/** The fits of {@code --fit}, as {@code observe} and {@code sweep} report them. */
public final class FitTable {
  /** What is fitted. */
  public static final String FORMULA = "exp(-(t/T2)^n)";

  private static final int MOST_WARNED_SPINS = 3;

  private FitTable() {}

  /** Appends the columns of CSV and JSON. A refused fit has empty cells. */
  public static <T> ReportTable<T> addExact(ReportTable<T> table, Function<T, DecayFit> fit) {
    return table
        .number("t2", fit.andThen(DecayFit::t2))
        .number("t2_error", fit.andThen(DecayFit::t2Error))
        .number("exponent", fit.andThen(DecayFit::exponent))
        .number("exponent_error", fit.andThen(DecayFit::exponentError))
        .number("misfit", fit.andThen(DecayFit::misfit))
        .text("status", row -> fit.apply(row).verdict().label());
  }

  /** Appends the columns for people. */
  public static <T> ReportTable<T> addRounded(
      ReportTable<T> table, Function<T, DecayFit> fit, Model model) {
    return table
        .number(t2Label("t2", model), fit.andThen(one -> withError(one.t2(), one.t2Error())))
        .number("exponent", fit.andThen(one -> withError(one.exponent(), one.exponentError())))
        .number(
            "rms misfit",
            fit.andThen(one -> Double.isNaN(one.misfit()) ? "" : Text.error(one.misfit())))
        .text("status", row -> fit.apply(row).verdict().label());
  }

  /** Returns a name for T₂ with the model's unit of time. */
  public static String t2Label(String name, Model model) {
    return name + model.units().map(units -> " (" + units.time() + ")").orElse("");
  }

  /** Returns a fit's entry in a legend. */
  public static String legend(DecayFit fit, Model model) {
    return "T₂ = %s%s, n = %s%s"
        .formatted(
            withError(fit.t2(), fit.t2Error()),
            model.units().map(units -> " " + units.time()).orElse(""),
            withError(fit.exponent(), fit.exponentError()),
            fit.verdict() == DecayFit.Verdict.OK ? "" : " (" + fit.verdict().label() + ")");
  }

  /** Returns an error to two digits, after a positive value to the same place or to ten digits. */
  private static String withError(double value, double error) {
    if (Double.isNaN(value)) {
      return "";
    }
    double digits = 2 + Math.floor(Math.log10(value)) - Math.floor(Math.log10(error));
    return Text.rounded(value, (int) Math.min(10, digits)) + " ± " + Text.rounded(error, 2);
  }

  /** Returns a fit's warnings, each after the name of its curve. */
  public static List<String> warnings(String curve, DecayFit fit) {
    return fit.warnings().stream().map(warning -> "fit of " + curve + ": " + warning).toList();
  }

  /** Returns the warnings of the fits, but those of only the first few spins that have any. */
  public static List<String> warnings(Map<Curve, DecayFit> fits) {
    List<Curve> warned =
        fits.entrySet().stream()
            .filter(one -> !one.getValue().warnings().isEmpty())
            .map(Map.Entry::getKey)
            .toList();
    List<String> spins =
        warned.stream().map(Curve::spin).distinct().limit(MOST_WARNED_SPINS).toList();
    List<String> all = new ArrayList<>();
    fits.forEach(
        (curve, fit) ->
            all.addAll(spins.contains(curve.spin()) ? warnings(curve.name(), fit) : List.of()));
    if (warned.stream().anyMatch(curve -> !spins.contains(curve.spin()))) {
      all.add(
          "%d of the %d fits are not ok; --format json has their warnings"
              .formatted(warned.size(), fits.size()));
    }
    return all;
  }

  /** Writes each method's fit under a heading, and nothing if there are none. */
  public static void writeTable(Map<Curve, DecayFit> fits, Model model, Writer out)
      throws IOException {
    if (!fits.isEmpty()) {
      out.write("\nFit of " + FORMULA + " to the coherence:\n");
      addRounded(byCurve(fits), Map.Entry::getValue, model).writeTable(out);
    }
  }

  private static ReportTable<Map.Entry<Curve, DecayFit>> byCurve(Map<Curve, DecayFit> fits) {
    ReportTable<Map.Entry<Curve, DecayFit>> table = new ReportTable<>(List.copyOf(fits.entrySet()));
    if (fits.keySet().stream().anyMatch(curve -> !curve.spin().isEmpty())) {
      table.text(ObserveReport.SPIN, row -> row.getKey().spin());
    }
    return table.text("method", row -> row.getKey().method());
  }

  /** Returns the cells of one curve's fit, and those of all under {@code curves}. */
  static Map<String, Object> json(Map<Curve, DecayFit> fits, Curve best) {
    List<Map<String, Object>> curves =
        addExact(byCurve(fits), Map.Entry::getValue)
            .number("warnings", row -> row.getValue().warnings())
            .cells()
            .toList();
    Map<String, Object> json =
        new LinkedHashMap<>(curves.get(List.copyOf(fits.keySet()).indexOf(best)));
    json.put("curves", curves);
    return json;
  }
}
