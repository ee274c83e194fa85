package org.quantumstar.bench.cli;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.method.Setting;
import org.quantumstar.core.method.Solvers;
import org.quantumstar.core.model.Model;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;

/** Which methods to run and how, with a flag for each setting that some method declares. */
final class MethodOptions {
  /** The end of the help on the default methods. */
  static final String OR_AUTO =
      "; but auto if the model has keys such as spin, isotope, sequence or bonds.";

  private static final int FIRST_SETTING = 100;

  @Option(
      names = "--tolerance",
      order = 30,
      paramLabel = "X",
      description =
          "The numerical error allowed in log A or <S>. Default: 1e-8, or 1e-12 per spin if that is"
              + " more.")
  @Nullable Double tolerance;

  @Option(
      names = "--epsilon",
      order = 31,
      paramLabel = "X",
      description =
          "The largest error that still counts as ok. Default: 0.1 in log A, 0.01 in <S>.")
  @Nullable Double epsilon;

  @Option(
      names = "--threads",
      order = 32,
      paramLabel = "N",
      description = "The number of threads. Default: one per core.")
  @Nullable Integer threads;

  private final Map<String, OptionSpec> flags = new LinkedHashMap<>();
  private @Nullable OptionSpec method;

  /** Adds {@code --method} to a command, and a flag for each setting of the named methods. */
  void offer(
      CommandSpec command,
      List<Solvers<?, ?, ?>> kinds,
      List<String> names,
      String label,
      String help) {
    method =
        OptionSpec.builder("--method")
            .order(10)
            .type(String[].class)
            .paramLabel(label)
            .description(help)
            .build();
    command.addOption(method);

    Map<String, Map<String, Setting<?>>> readers = new LinkedHashMap<>();
    for (String name : names) {
      for (Setting<?> setting :
          kinds.stream().flatMap(kind -> kind.settings(name).stream()).toList()) {
        readers.computeIfAbsent(setting.name(), key -> new LinkedHashMap<>()).put(name, setting);
      }
    }
    readers.forEach(
        (name, declared) -> {
          Setting<?> first = declared.values().iterator().next();
          OptionSpec.Builder flag =
              OptionSpec.builder("--" + name)
                  .order(FIRST_SETTING + flags.size())
                  .description((first.help() + " " + terms(declared)).replace("%", "%%"));
          OptionSpec built =
              (first.isFlag() ? flag.type(Boolean.class) : flag.type(String.class).paramLabel("X"))
                  .build();
          flags.put(name, built);
          command.addOption(built);
        });
  }

  /** Says which methods read a setting, with what values and what default. */
  private static String terms(Map<String, Setting<?>> declared) {
    Map<String, List<String>> byTerms = new LinkedHashMap<>();
    declared.forEach(
        (name, setting) -> {
          String fallback = setting.defaultValue().map(value -> "; default " + value).orElse("");
          String terms = setting.isFlag() ? "" : ": " + setting.allowed() + fallback;
          byTerms.computeIfAbsent(terms, key -> new ArrayList<>()).add(name);
        });
    return byTerms.entrySet().stream()
        .map(entry -> "For " + String.join(", ", entry.getValue()) + entry.getKey() + ".")
        .collect(Collectors.joining(" "));
  }

  /** Returns the names that {@code --method} gave, or else the given ones. */
  List<String> namesOr(List<String> fallback) {
    String[] lists = method == null ? null : method.getValue();
    if (lists == null) {
      return fallback;
    }
    List<String> names =
        Arrays.stream(String.join(",", lists).split(",", -1))
            .map(name -> name.strip().toLowerCase(Locale.ROOT))
            .filter(name -> !name.isEmpty())
            .distinct()
            .toList();
    if (names.isEmpty()) {
      throw new UsageException("--method needs the name of a method");
    }
    return names;
  }

  Options options() {
    return UsageException.checking(this::collect);
  }

  private Options collect() {
    Options options = Options.defaults();
    options = tolerance == null ? options : options.withTolerance(tolerance);
    options = epsilon == null ? options : options.withEpsilon(epsilon);
    options = threads == null ? options : options.withThreads(threads);
    for (Map.Entry<String, OptionSpec> flag : flags.entrySet()) {
      Object value = flag.getValue().getValue();
      options = value == null ? options : options.with(flag.getKey(), value.toString());
    }
    return options;
  }

  /** Returns every name that {@code --method} takes for some solvers, with auto first. */
  static List<String> offered(Solvers<?, ?, ?> solvers) {
    return Stream.concat(Stream.of(Solvers.AUTO), solvers.names().stream()).distinct().toList();
  }

  /**
   * Returns the methods for a model if none is named: auto if it uses a key that 0.1.0 lacked, and
   * else some levels of the hierarchy.
   */
  static List<String> defaults(Model model, Supplier<List<String>> levels) {
    return model.usesRealSpinsOrBonds() ? List.of(Solvers.AUTO) : levels.get();
  }
}
