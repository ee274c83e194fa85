package org.quantumstar.bench.cli;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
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
      description = "Add the correlators <S^a(t) S^b(0)> of the root, as in xy,zz; or all.")
  List<String> lists = new ArrayList<>();

  /** Returns the hierarchy's levels that can do a model; or all, to be refused, if none can. */
  static List<String> levels(Observers observers, Model model, Options options) {
    List<String> able =
        Diagnosis.LEVELS.stream().filter(name -> observers.canDo(name, model, options)).toList();
    return able.isEmpty() ? Diagnosis.LEVELS : able;
  }

  boolean isGiven() {
    return !lists.isEmpty();
  }

  /** Returns options that ask for the correlators. */
  Options addTo(Options options) {
    List<Correlator> wanted = new ArrayList<>();
    for (String word : String.join(",", lists).split(",", -1)) {
      if (!word.isBlank()) {
        wanted.addAll(named(word.strip()));
      }
    }
    if (isGiven() && wanted.isEmpty()) {
      throw new UsageException("--correlator needs two axes, as in zz, or all");
    }
    return options.withCorrelators(wanted);
  }

  private static List<Correlator> named(String word) {
    String name = word.toLowerCase(Locale.ROOT);
    List<Correlator> found =
        Arrays.stream(Correlator.values())
            .filter(known -> name.equals("all") || known.label().equals(name))
            .toList();
    if (found.isEmpty()) {
      String known =
          Arrays.stream(Correlator.values())
              .map(Correlator::label)
              .collect(Collectors.joining(", "));
      throw new UsageException("--correlator takes " + known + " or all, not '" + word + "'");
    }
    return found;
  }
}
