package org.quantumstar.bench.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.quantumstar.core.hierarchy.Diagnosis;
import org.quantumstar.core.method.Correlator;
import org.quantumstar.core.method.Observers;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.model.Model;
import picocli.CommandLine.Option;

/** What to observe besides ⟨S⟩, and by which methods if none is named. */
final class ObserveOptions {
  @Option(
      names = "--correlator",
      order = 11,
      paramLabel = "AB,...",
      description =
          "Add the correlators <S^a(t) S^b(0)> of the spin that is read, as in xy,zz; or all.")
  List<String> lists = new ArrayList<>();

  /**
   * Returns the observers for a model if none is named. Of the levels, these are the ones that
   * support it; or all if none does, to give the refusal.
   */
  static List<String> defaults(Observers observers, Model model, Options options) {
    return MethodOptions.defaults(
        model,
        () -> {
          List<String> able =
              Diagnosis.LEVELS.stream()
                  .filter(name -> observers.canDo(name, model, options))
                  .toList();
          return able.isEmpty() ? Diagnosis.LEVELS : able;
        });
  }

  /** Refuses correlators in a command that was not given {@code --observe}. */
  void requireObserve(boolean observe) {
    if (!lists.isEmpty() && !observe) {
      throw new UsageException("--correlator needs --observe");
    }
  }

  /** Returns options that ask for the correlators. */
  Options addTo(Options options) {
    List<Correlator> wanted = new ArrayList<>();
    for (String word : String.join(",", lists).split(",", -1)) {
      if (!word.isBlank()) {
        wanted.addAll(named(word.strip()));
      }
    }
    if (!lists.isEmpty() && wanted.isEmpty()) {
      throw new UsageException("--correlator needs two axes, as in zz, or all");
    }
    return options.withCorrelators(wanted);
  }

  private static List<Correlator> named(String word) {
    String name = word.toLowerCase(Locale.ROOT);
    List<String> known = Stream.of(Correlator.values()).map(Correlator::label).toList();
    if (name.equals("all")) {
      return List.of(Correlator.values());
    }
    if (!known.contains(name)) {
      throw new UsageException(
          "--correlator takes " + String.join(", ", known) + " or all, not '" + word + "'");
    }
    return List.of(Correlator.valueOf(name.toUpperCase(Locale.ROOT)));
  }
}
