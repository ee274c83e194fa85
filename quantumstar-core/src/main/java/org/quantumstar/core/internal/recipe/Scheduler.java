package org.quantumstar.core.internal.recipe;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.quantumstar.core.internal.expression.EdgeFinder;
import org.quantumstar.core.internal.expression.PlainEvaluator;
import org.quantumstar.core.internal.expression.Tape;
import org.quantumstar.core.internal.expression.Term;
import org.quantumstar.core.internal.support.ErrorText;
import org.quantumstar.core.internal.support.Limits;
import org.quantumstar.core.model.Breakpoint;
import org.quantumstar.core.model.ModelException;

/** Collects the {@link Breakpoint}s of a recipe from its spins. */
final class Scheduler {
  /** Edges so few roundings apart are one edge, found twice. */
  private static final double SAME_EDGE = 1e-15;

  private final double[] outputs;
  private final double end;
  private final TreeMap<Double, TreeSet<Integer>> cuts = new TreeMap<>();
  private final double[] declared;

  /** Takes the rising output times, and the breakpoints that the model declares. */
  Scheduler(double[] outputs, double[] declared) {
    this.outputs = outputs;
    end = outputs[outputs.length - 1];
    this.declared = declared;
    cuts.put(0.0, new TreeSet<>());
    cuts.put(end, new TreeSet<>());
  }

  List<Breakpoint> scan(Recipe recipe) {
    // Kicks go first, so that an edge at the same instant joins the kick's cut.
    forEachVariant(recipe, Scheduler::kickTerms, (entry, terms) -> kicks(entry, terms));
    for (double time : declared) {
      edge(time, recipe.root().entry());
    }
    forEachVariant(recipe, entry -> EdgeFinder.switches(driveTerms(entry)), this::edges);
    List<Breakpoint> instants = new ArrayList<>();
    cuts.forEach((time, kicks) -> instants.add(new Breakpoint(time, List.copyOf(kicks))));
    return List.copyOf(instants);
  }

  /** Scans every spin that may differ in the chosen terms, and one of those that cannot. */
  private static void forEachVariant(
      Recipe recipe,
      Function<Entry, List<Term>> choice,
      BiFunction<Entry, List<Term>, Consumer<SpinInstance>> scanner) {
    List<List<Term>> chosen = recipe.entries().stream().map(choice).toList();
    if (!chosen.get(0).isEmpty()) {
      scanner.apply(recipe.root().entry(), chosen.get(0)).accept(recipe.root());
    }
    if (chosen.stream().skip(1).allMatch(List::isEmpty)) {
      return;
    }
    BitSet done = new BitSet();
    recipe.walk(
        (siblings, size, parents) -> {
          Entry entry = Entry.of(siblings);
          int id = entry.id();
          List<Term> terms = chosen.get(id);
          if (!terms.isEmpty() && !done.get(id)) {
            int owner = terms.stream().mapToInt(Term::owner).max().orElseThrow();
            done.set(id, owner == Term.NO_ENTRY);
            siblings
                .distinct()
                .limit(owner == id ? size : 1)
                .map(SpinInstance.class::cast)
                .forEach(scanner.apply(entry, terms));
          }
        });
  }

  private static List<Term> driveTerms(Entry entry) {
    return entry.template().drives().stream().map(CheckedTerm::term).toList();
  }

  private static List<Term> kickTerms(Entry entry) {
    return entry.template().kicks().stream()
        .flatMap(train -> Stream.of(train.first(), train.period(), train.count()))
        .toList();
  }

  private Consumer<SpinInstance> kicks(Entry entry, List<Term> terms) {
    PlainEvaluator values = new PlainEvaluator(new Tape(terms));
    List<CheckedTerm> checks =
        entry.template().checks().stream().filter(check -> terms.contains(check.term())).toList();
    return copy -> {
      values.bind(copy);
      for (CheckedTerm check : checks) {
        if (!check.allows(values.value(check.term()))) {
          throw copy.fault(check, values.value(check.term()), 0);
        }
      }
      for (int item = 0; item < terms.size() / 3; item++) {
        double first = values.value(terms.get(3 * item));
        double period = values.value(terms.get(3 * item + 1));
        double fitting = Math.floor((end * (1 + Breakpoint.SAME_INSTANT) - first) / period) + 1;
        double count = Math.min(Math.rint(values.value(terms.get(3 * item + 2))), fitting);
        if (count > Limits.PANELS) {
          throw tooMany(entry);
        }
        for (int k = 0; k < count; k++) {
          kickCut(first + k * period, entry).add(item);
        }
      }
    };
  }

  /** Returns a kick's cut, which is at an output time if only rounding tells the two apart. */
  private Set<Integer> kickCut(double time, Entry entry) {
    int found = Arrays.binarySearch(outputs, time * (1 - Breakpoint.SAME_INSTANT));
    double output = outputs[Math.min(outputs.length - 1, found >= 0 ? found : -found - 1)];
    return output <= time * (1 + Breakpoint.SAME_INSTANT)
        ? cut(output, 0, entry)
        : cut(time, Breakpoint.SAME_INSTANT, entry);
  }

  private Consumer<SpinInstance> edges(Entry entry, List<Term> switches) {
    EdgeFinder finder = new EdgeFinder(switches, end, declared, () -> tooMany(entry));
    return copy -> finder.find(copy, time -> edge(time, entry));
  }

  private void edge(double time, Entry entry) {
    if (time > 0 && time < end) {
      cut(time, SAME_EDGE, entry);
    }
  }

  private Set<Integer> cut(double time, double closeness, Entry entry) {
    Map.Entry<Double, TreeSet<Integer>> near = cuts.ceilingEntry(time * (1 - closeness) + 0.0);
    if (near != null && near.getKey() <= time * (1 + closeness)) {
      return near.getValue();
    }
    if (cuts.size() > Limits.PANELS) {
      throw tooMany(entry);
    }
    return cuts.computeIfAbsent(time, key -> new TreeSet<>());
  }

  private static ModelException tooMany(Entry entry) {
    return new ModelException(
        entry.location(),
        "the drives of %s jump, kink or kick so often that the window needs more than the limit of %d panels"
            .formatted(ErrorText.quote(entry.name()), Limits.PANELS));
  }
}
