package org.quantumstar.bench.report;

import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.quantumstar.core.method.Correlator;
import org.quantumstar.core.method.Findings;
import org.quantumstar.core.model.Feature;
import org.quantumstar.core.model.Model;

/**
 * Where a result came from. With the result's own model and options, it is all that is needed to
 * repeat the run.
 *
 * @param version the version of QuantumStar
 * @param model the model's file as it was named, or "standard input"
 * @param arguments the command line
 */
public record Provenance(String version, String model, List<String> arguments) {
  /** Returns the start of a JSON document, which may be added to. */
  Map<String, Object> document(Findings<?> result) {
    Model solved = result.model();
    Map<String, Object> parameters = new LinkedHashMap<>();
    solved.parameters().forEach((name, formula) -> parameters.put(name, formula.toString()));
    parameters.putAll(solved.parameterValues());

    Map<String, Object> settings = new LinkedHashMap<>();
    result.solvers().keySet().forEach(method -> settings.put(method, result.settings(method)));
    settings.values().removeIf(Map.of()::equals);

    Map<String, Object> options = new LinkedHashMap<>();
    options.put("methods", result.solvers().keySet());
    options.put("tolerance", result.options().tolerance(solved));
    options.put("epsilon", result.epsilon());
    options.put("threads", result.options().threads());
    if (!result.options().correlators().isEmpty()) {
      options.put(
          "correlators", result.options().correlators().stream().map(Correlator::label).toList());
    }
    if (!result.options().spins().isEmpty()) {
      options.put("spins", result.options().spins());
    }
    options.put("settings", settings);

    Map<String, Object> document = new LinkedHashMap<>();
    document.put("version", version);
    document.put("arguments", arguments);
    document.put("model", model);
    double spins = solved.spinCount();
    document.put("spins", Double.isFinite(spins) ? new BigDecimal(spins).toBigInteger() : spins);
    Map<String, String> units = new LinkedHashMap<>();
    solved
        .units()
        .ifPresent(
            given -> {
              units.put("frequency", given.frequency());
              units.put("time", given.time());
            });
    solved.lengthUnit().ifPresent(unit -> units.put("length", unit));
    solved.fieldUnit().ifPresent(unit -> units.put("field", unit));
    if (!units.isEmpty()) {
      document.put("units", units);
    }
    document.put("parameters", parameters);
    document.put("seed", solved.seed());
    document.put("options", options);
    document.put("solvers", result.solvers());
    result.reference().ifPresent(method -> document.put("reference", method));
    document.put("warnings", result.warnings());
    if (!result.attempts().isEmpty()) {
      document.put("attempts", AttemptTable.json(result.attempts()));
    }
    if (!result.choices().isEmpty()) {
      document.put("messages", EdgeChoiceTable.csvTable(result.choices()).cells());
    }
    return document;
  }

  /** Returns one line that names the model, its size and its parameters. */
  public String title(Model solved) {
    StringBuilder title = new StringBuilder(model).append(": ");
    title.append(Text.rounded(solved.spinCount(), 12));
    title.append(solved.spinCount() == 1 ? " spin" : " spins");
    if (solved.system().features().contains(Feature.LOOPS)) {
      long bonds = solved.system().furtherBonds().count();
      title.append(", ").append(bonds).append(bonds == 1 ? " bond" : " bonds");
    }
    solved
        .parameterValues()
        .forEach(
            (name, value) ->
                title.append(
                    ", "
                        + name
                        + " = "
                        + Text.rounded(value, 9)
                        + solved.parameterUnit(name).map(unit -> " " + unit).orElse("")));
    if (solved.seed() != 0) {
      title.append(", seed ").append(solved.seed());
    }
    return Text.printable(title.toString());
  }

  /** Returns the heading of a column or an axis of times. */
  public static String timeLabel(Model solved) {
    return solved.units().map(units -> "time (" + units.time() + ")").orElse("time");
  }

  /** Writes the lines above a table: the model, the accuracy asked for, and the solvers. */
  void writeHeading(Findings<?> result, Writer out) throws IOException {
    out.write(title(result.model()) + "\n");
    Map<String, List<String>> bySolver = new LinkedHashMap<>();
    for (String method : result.solvers().keySet()) {
      String solver = result.solvers().get(method) + listed(result.settings(method));
      bySolver.computeIfAbsent(solver, key -> new ArrayList<>()).add(method);
    }
    bySolver.entrySet().removeIf(entry -> entry.getValue().equals(List.of(entry.getKey())));
    for (Map.Entry<String, List<String>> entry : bySolver.entrySet()) {
      out.write(
          Text.printable(String.join(", ", entry.getValue()) + " by " + entry.getKey()) + "\n");
    }
    out.write(
        "tolerance %s, epsilon %s\n\n"
            .formatted(
                Text.rounded(result.options().tolerance(result.model()), 3),
                Text.rounded(result.epsilon(), 6)));
  }

  private static String listed(Map<String, Object> settings) {
    StringJoiner words = new StringJoiner(", ", " (", ")").setEmptyValue("");
    settings.forEach(
        (name, value) -> {
          if (!value.equals(false)) {
            words.add(name + " " + (value instanceof Double x ? Text.rounded(x, 6) : value));
          }
        });
    return words.toString();
  }

  /**
   * Returns this command line as a shell takes it, without some options that have a value, and with
   * more words.
   */
  String command(List<String> dropped, String more) {
    StringJoiner line = new StringJoiner(" ", "quantumstar ", " " + more);
    for (int k = 0; k < arguments.size(); k++) {
      String word = arguments.get(k);
      if (dropped.contains(word)) {
        k++;
      } else if (!dropped.contains(word.replaceFirst("=.*", ""))) {
        line.add(word.matches("[\\w./:,=+-]+") ? word : "'" + word.replace("'", "'\\''") + "'");
      }
    }
    return Text.printable(line.toString());
  }
}
