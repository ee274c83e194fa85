package org.quantumstar.core.internal.recipe;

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
import org.quantumstar.core.internal.expression.CrossingFinder;
import org.quantumstar.core.internal.expression.PlainEvaluator;
import org.quantumstar.core.internal.expression.Tape;
import org.quantumstar.core.internal.expression.Term;
import org.quantumstar.core.internal.support.ErrorText;
import org.quantumstar.core.internal.support.Limits;
import org.quantumstar.core.model.Breakpoint;
import org.quantumstar.core.model.ModelException;

/** Collects a model's {@link Breakpoint}s: its kicks, declared times and drives' crossings. */
final class BreakpointCollector {
  /** Crossings this close, relatively (a few ulps), are one crossing that was found twice. */
  private static final double SAME_CROSSING = 1e-15;

  private final double[] outputs;
  private final double end;
  private final double[] declared;

  /** The breakpoints so far: for each time, the items of the kicks that act then. */
  private final TreeMap<Double, TreeSet<Integer>> breakpoints = new TreeMap<>();

  /** Takes the rising output times, and the breakpoints that the model declares. */
  BreakpointCollector(double[] outputs, double[] declared) {
    this.outputs = outputs;
    end = outputs[outputs.length - 1];
    this.declared = declared;
    breakpoints.put(0.0, new TreeSet<>());
    breakpoints.put(end, new TreeSet<>());
  }

  List<Breakpoint> scan(Recipe recipe) {
    // Kicks go first, so that a jump at the same instant shares the kick's breakpoint.
    forEachVariant(recipe, BreakpointCollector::kickTerms, this::kicks);
    for (double time : declared) {
      addIfInside(time, recipe.root().entry);
    }
    forEachVariant(recipe, BreakpointCollector::switchTerms, this::crossings);
    recipe.bondSets().forEach(set -> crossings(set, recipe.entries().get(set.first().entry())));
    return breakpoints.entrySet().stream()
        .map(cut -> new Breakpoint(cut.getKey(), List.copyOf(cut.getValue())))
        .toList();
  }

  /** Scans every spin that may differ in the chosen terms, and one of those that cannot. */
  private static void forEachVariant(
      Recipe recipe,
      Function<Entry, List<Term>> choice,
      BiFunction<Entry, List<Term>, Consumer<SpinInstance>> scanner) {
    List<List<Term>> chosen = recipe.entries().stream().map(choice).toList();
    if (!chosen.get(0).isEmpty()) {
      scanner.apply(recipe.root().entry, chosen.get(0)).accept(recipe.root());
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

  private static List<Term> switchTerms(Entry entry) {
    return CrossingFinder.switches(
        entry.template().drives().stream().map(CheckedTerm::term).toList());
  }

  private static List<Term> kickTerms(Entry entry) {
    return entry.template().kicks().stream()
        .flatMap(train -> Stream.of(train.first(), train.period(), train.count()))
        .toList();
  }

  private Consumer<SpinInstance> kicks(Entry entry, List<Term> terms) {
    PlainEvaluator evaluator = new PlainEvaluator(new Tape(terms));
    List<CheckedTerm> checks =
        entry.template().checks().stream().filter(check -> terms.contains(check.term())).toList();
    return site -> {
      evaluator.bind(site);
      checks.forEach(check -> site.check(check, evaluator, 0));
      for (int item = 0; item < terms.size() / 3; item++) {
        double first = evaluator.value(terms.get(3 * item));
        double period = evaluator.value(terms.get(3 * item + 1));
        double fitting = Math.floor((end * (1 + Breakpoint.SAME_INSTANT) - first) / period) + 1;
        double count = Math.min(Math.rint(evaluator.value(terms.get(3 * item + 2))), fitting);
        if (count > Limits.PANELS) {
          throw tooMany(entry);
        }
        for (int k = 0; k < count; k++) {
          kicksAt(first + k * period, entry).add(item);
        }
      }
    };
  }

  /** Returns a breakpoint's kicks. It is at an output time if only rounding tells the two apart. */
  private Set<Integer> kicksAt(double time, Entry entry) {
    int found = Arrays.binarySearch(outputs, time * (1 - Breakpoint.SAME_INSTANT));
    double output = outputs[Math.min(outputs.length - 1, found >= 0 ? found : -found - 1)];
    return output <= time * (1 + Breakpoint.SAME_INSTANT)
        ? kicksNear(output, 0, entry)
        : kicksNear(time, Breakpoint.SAME_INSTANT, entry);
  }

  private Consumer<SpinInstance> crossings(Entry entry, List<Term> switches) {
    CrossingFinder finder = new CrossingFinder(switches, end, declared, () -> tooMany(entry));
    return site -> finder.find(site, time -> addIfInside(time, entry));
  }

  private void crossings(BondSet set, Entry entry) {
    List<Term> switches =
        CrossingFinder.switches(set.coupling().stream().map(CheckedTerm::term).toList());
    CrossingFinder finder = new CrossingFinder(switches, end, declared, () -> tooMany(entry));
    boolean differ = switches.stream().anyMatch(term -> term.owner() != Term.NO_ENTRY);
    Arrays.stream(set.rows())
        .limit(differ ? set.rows().length : 1)
        .forEach(row -> finder.find(BondSet.inputs(row), time -> addIfInside(time, entry)));
  }

  private void addIfInside(double time, Entry entry) {
    if (time > 0 && time < end) {
      kicksNear(time, SAME_CROSSING, entry);
    }
  }

  /** Returns the kicks of the breakpoint relatively so close to a time, adding one if needed. */
  private Set<Integer> kicksNear(double time, double closeness, Entry entry) {
    Map.Entry<Double, TreeSet<Integer>> near =
        breakpoints.ceilingEntry(time * (1 - closeness) + 0.0);
    if (near != null && near.getKey() <= time * (1 + closeness)) {
      return near.getValue();
    }
    if (breakpoints.size() > Limits.PANELS) {
      throw tooMany(entry);
    }
    return breakpoints.computeIfAbsent(time, key -> new TreeSet<>());
  }

  private static ModelException tooMany(Entry entry) {
    return new ModelException(
        entry.location(),
        "the drives of %s jump, kink or kick so often that the window needs more than the limit of %d panels"
            .formatted(ErrorText.quote(entry.name()), Limits.PANELS));
  }
}
