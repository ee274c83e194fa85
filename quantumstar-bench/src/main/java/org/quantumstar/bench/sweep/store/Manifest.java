package org.quantumstar.bench.sweep.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.google.common.base.Joiner;
import com.google.common.hash.Hashing;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.quantumstar.bench.report.Json;
import org.quantumstar.bench.sweep.InputFiles;
import org.quantumstar.bench.sweep.ModelOverrides;
import org.quantumstar.bench.sweep.Numerals;
import org.quantumstar.bench.sweep.ParameterGrid;
import org.quantumstar.bench.sweep.PointSolver;
import org.quantumstar.bench.sweep.SweepAxis;
import org.quantumstar.bench.sweep.SweepException;
import org.quantumstar.bench.sweep.SweepJob;
import org.quantumstar.bench.sweep.SweepPoint;
import org.quantumstar.core.method.Correlator;

/**
 * What the points of a directory have in common: the contents of {@code sweep.json}.
 *
 * @param version that of the program which began the sweep
 * @param id a hash of the fixed values and of the columns but {@code coherence}, which is stored
 *     with every point
 * @param columns the names of the cells in a point's rows
 * @param swept the names that the first command swept, which therefore have no fixed value
 * @param fixed everything else that decides a result, as text
 */
public record Manifest(
    String version,
    String id,
    List<String> columns,
    List<String> swept,
    Map<String, String> fixed) {
  private static final int FORMAT = 1;
  private static final int MOST_DIFFERENCES = 8;

  private static final int ID_DIGITS = 16;

  /** Describes a sweep. */
  public static Manifest of(
      PointSolver task, ParameterGrid grid, InputFiles inputs, String version) {
    SweepJob job = task.job();
    ModelOverrides overrides = job.overrides();
    Map<String, String> fixed = new LinkedHashMap<>();
    fixed.put("command", job.observe() ? "observe" : "run");
    fixed.put("--method", String.join(",", job.methods()));
    fixed.put(
        "--correlator",
        job.correlators().stream().map(Correlator::label).collect(Collectors.joining(",")));
    fixed.put("--spin", String.join(" ", job.spins()));
    fixed.put("--cost", job.withCost() ? "true" : "");
    fixed.put("--end", overrides.end() == null ? "" : Numerals.canonical(overrides.end()));
    fixed.put(
        "--samples", overrides.samples() == null ? "" : Numerals.canonical(overrides.samples()));
    fixed.values().removeIf(String::isEmpty);
    job.options()
        .forEach((name, value) -> fixed.put(SweepAxis.OPTION + name, Numerals.canonical(value)));
    fixed.putAll(task.source().outline());
    overrides.parameters().forEach((name, value) -> fixed.put(SweepAxis.key(name), value));
    fixed.replaceAll(
        (key, value) -> key.startsWith(SweepAxis.PARAMETER) ? Numerals.canonical(value) : value);
    for (Map.Entry<String, Path> table : task.source().tables().entrySet()) {
      fixed.put("table " + table.getKey(), inputs.digest(table.getValue()));
    }
    for (int k = 0; k < inputs.plugins().size(); k++) {
      fixed.put("plugin " + (k + 1), inputs.digest(inputs.plugins().get(k)));
    }
    grid.names().forEach(name -> fixed.remove(SweepAxis.key(name)));
    String all =
        ColumnMigration.original(job.columns())
            + "\n"
            + Joiner.on('\n').withKeyValueSeparator('\t').join(new TreeMap<>(fixed));
    String id = Hashing.sha256().hashString(all, UTF_8).toString().substring(0, ID_DIGITS);
    return new Manifest(version, id, job.columns(), List.copyOf(grid.names()), fixed);
  }

  static Manifest read(Path file) throws IOException {
    JsonNode json;
    try {
      json = new ObjectMapper().readTree(file.toFile());
    } catch (JsonProcessingException malformed) {
      throw new SweepException(file + " is damaged: " + malformed.getOriginalMessage());
    }
    JsonNode format = json.path("format");
    if (format.isInt() && format.asInt() != FORMAT) {
      throw new SweepException(
          "%s is in format %s, from QuantumStar %s, and this version reads only format %d"
              .formatted(file, format, json.path("version").asText(), FORMAT));
    }
    if (!format.isInt()
        || !json.path("id").isTextual()
        || !json.path("columns").isArray()
        || !json.path("swept").isArray()
        || !json.path("fixed").isObject()) {
      throw new SweepException(file + " is damaged, or was not written by a sweep");
    }
    Map<String, String> fixed = new LinkedHashMap<>();
    json.path("fixed")
        .properties()
        .forEach(one -> fixed.put(one.getKey(), one.getValue().asText()));
    return new Manifest(
        json.path("version").asText(),
        json.path("id").asText(),
        names(json.path("columns")),
        names(json.path("swept")),
        fixed);
  }

  private static List<String> names(JsonNode array) {
    return array.valueStream().map(JsonNode::asText).toList();
  }

  String json() throws IOException {
    Map<String, Object> document = new LinkedHashMap<>();
    document.put("format", FORMAT);
    document.put("version", version);
    document.put("id", id);
    document.put("columns", columns);
    document.put("swept", swept);
    document.put("fixed", fixed);
    StringWriter text = new StringWriter();
    Json.write(document, text);
    return text.toString();
  }

  /** Lists why a later sweep cannot reuse this one's points. Sweeping more names is no reason. */
  List<String> differences(Manifest later) {
    List<String> found = new ArrayList<>();
    Set<String> keys = new LinkedHashSet<>(fixed.keySet());
    keys.addAll(later.fixed.keySet());
    later.swept.forEach(name -> keys.remove(SweepAxis.key(name)));
    for (String name : swept) {
      if (!later.swept.contains(name)) {
        found.add(
            "%s was swept, and now is not; one value will do: --over %s=VALUE"
                .formatted(name, name));
        keys.remove(SweepAxis.key(name));
      }
    }
    for (String key : keys) {
      String was = fixed.getOrDefault(key, "not given");
      String is = later.fixed.getOrDefault(key, "not given");
      if (!was.equals(is)) {
        boolean files = was.startsWith(InputFiles.DIGEST) && is.startsWith(InputFiles.DIGEST);
        String change = " was " + brief(was) + ", and is now " + brief(is);
        found.add(key + (files ? " has other contents" : change));
      }
    }
    if (found.isEmpty() && !ColumnMigration.fit(columns, later.columns)) {
      found.add("the columns were %s, and are now %s".formatted(columns, later.columns));
    }
    if (found.size() <= MOST_DIFFERENCES) {
      return found;
    }
    String rest = "and " + (found.size() - MOST_DIFFERENCES) + " more";
    return Stream.concat(found.stream().limit(MOST_DIFFERENCES), Stream.of(rest)).toList();
  }

  private static String brief(String value) {
    return value.startsWith(InputFiles.DIGEST) ? "given" : value;
  }

  /** Returns a stored point with a value for each given name, and none that is merely fixed. */
  SweepPoint restate(SweepPoint stored, Set<String> names) {
    Map<String, String> values = new HashMap<>(stored.values());
    stored.values().keySet().stream()
        .filter(name -> !names.contains(name))
        .forEach(name -> values.remove(name, fixed.get(SweepAxis.key(name))));
    names.forEach(name -> values.computeIfAbsent(name, absent -> fixed.get(SweepAxis.key(absent))));
    return new SweepPoint(values, stored.seed());
  }
}
