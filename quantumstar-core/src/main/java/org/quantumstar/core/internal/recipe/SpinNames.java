package org.quantumstar.core.internal.recipe;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.quantumstar.core.internal.support.ErrorText;
import org.quantumstar.core.model.Location;
import org.quantumstar.core.model.ModelException;
import org.quantumstar.core.model.Siblings;
import org.quantumstar.core.model.Site;

/**
 * The labels by which a user names a model's spins: {@code leaf:3}, or {@code arm:1/leaf:3} where
 * the entry has copies under several parents. The number is the spin's index; where the rows of a
 * table hang from one another, it is the row. Immutable.
 */
public final class SpinNames {
  private static final Pattern PART = Pattern.compile("\\G(.+?):\\s*(\\d{1,18})(?:/(?!$)|$)");

  private record Part(String name, long number) {}

  private final Recipe recipe;

  /** How many spins have each name, in the order of the entries. */
  private final Map<String, Double> counts = new LinkedHashMap<>();

  public SpinNames(Recipe recipe) {
    this.recipe = recipe;
    recipe.entries().forEach(entry -> counts.put(entry.name(), 0.0));
    counts.put(recipe.root().name(), 1.0);
    recipe.walk(
        (siblings, size, parents) ->
            counts.merge(siblings.name(), parents * (double) size, Double::sum));
  }

  /** Returns the names of the entries. */
  Set<String> entries() {
    return counts.keySet();
  }

  /** Returns how many spins have a name. */
  double count(String name) {
    return counts.getOrDefault(name, 0.0);
  }

  private static long number(Site site) {
    return Entry.of(site).isNested() ? ((SpinInstance) site).row : site.index();
  }

  /** Returns a spin's number, or that of its nearest ancestor whose label needs no parent. */
  long place(Site site) {
    Site top = site;
    for (Optional<Site> at = Optional.of(site); at.isPresent(); at = oneOfSeveralParents(top)) {
      top = at.get();
    }
    return number(top);
  }

  /** Returns the label of one of the recipe's spins. */
  public String label(Site site) {
    Deque<String> parts = new ArrayDeque<>();
    for (Optional<Site> at = Optional.of(site);
        at.isPresent();
        at = oneOfSeveralParents(at.get())) {
      parts.push(at.get().name() + ":" + number(at.get()));
    }
    return String.join("/", parts);
  }

  /** Returns the parent that the model wrote for a spin, if the spin's entry has others too. */
  private Optional<Site> oneOfSeveralParents(Site site) {
    Entry entry = Entry.of(site);
    if (entry.placement() != null) {
      return Optional.empty();
    }
    String above = recipe.entries().get(entry.parent()).name();
    return count(above) > 1 ? ancestor(site, above) : Optional.empty();
  }

  private static Optional<Site> ancestor(Site site, String name) {
    Optional<Site> at = site.parent();
    while (at.isPresent() && !at.get().name().equals(name)) {
      at = at.get().parent();
    }
    return at;
  }

  /**
   * Returns the spin that a label names, or the first of those that are identical to it.
   *
   * @throws ModelException if it names none, or several that differ
   */
  Site find(String label) {
    List<Part> parts = parse(label);
    Part last = parts.get(parts.size() - 1);
    List<Site> found = new ArrayList<>();
    Consumer<Site> keep =
        site -> {
          if (found.size() < 2
              && parts.subList(0, parts.size() - 1).stream()
                  .allMatch(part -> isBelow(site, part))) {
            found.add(site);
          }
        };
    if (recipe.root().name().equals(last.name) && recipe.root().index() == last.number) {
      keep.accept(recipe.root());
    }
    recipe.walk(
        (siblings, size, parents) -> {
          if (siblings.name().equals(last.name)) {
            standIn(siblings, last.number).ifPresent(keep);
          }
        });
    if (found.size() > 1) {
      throw new ModelException(
          Location.UNKNOWN,
          "%s could be several spins, as %s has copies under several parents; name the parent too, as in %s"
              .formatted(
                  ErrorText.quote(label),
                  ErrorText.quote(last.name),
                  ErrorText.quote(
                      oneOfSeveralParents(found.get(0)).map(this::label).orElse("")
                          + "/"
                          + last.name
                          + ":"
                          + last.number)));
    }
    return found.stream().findAny().orElseThrow(() -> missing(label, parts));
  }

  private List<Part> parse(String label) {
    List<Part> parts = new ArrayList<>();
    int end = 0;
    for (Matcher part = PART.matcher(label); part.find(); end = part.end()) {
      parts.add(new Part(known(part.group(1).strip()), Long.parseLong(part.group(2))));
    }
    if (parts.isEmpty() || end < label.length()) {
      String name = label.substring(end).replaceFirst("[:\\[(].*", "").strip();
      throw new ModelException(
          Location.UNKNOWN,
          "%s names no spin; a spin's index is a whole number from 0, as in %s"
              .formatted(ErrorText.quote(label), ErrorText.quote(known(name) + ":0")));
    }
    return parts;
  }

  private String known(String name) {
    if (counts.containsKey(name)) {
      return name;
    }
    List<String> words = new ArrayList<>(entries());
    words.add(SpinSelection.ALL);
    String hint =
        name.matches("\\d+")
            ? "; a spin is written NAME:INDEX, as in "
                + ErrorText.quote(
                    recipe.entries().get(recipe.entries().size() - 1).name() + ":" + name)
            : name.equals(SpinSelection.ALL)
                ? "; 'all' takes no index"
                : ErrorText.suggest(name, words);
    throw new ModelException(
        Location.UNKNOWN,
        "no spin is named %s (the entries are %s)%s"
            .formatted(ErrorText.quote(name), ErrorText.list(entries()), hint));
  }

  /** Returns the copy that has a number, or the first if they are identical and one has it. */
  private static Optional<Site> standIn(Siblings siblings, long number) {
    if (Entry.of(siblings).isNested()) {
      return siblings.distinct().filter(site -> number(site) == number).findAny();
    }
    if (!((EntryCopies) siblings).has(number)) {
      return Optional.empty();
    }
    return siblings.isIdentical()
        ? siblings.distinct().findFirst()
        : Optional.of(siblings.site(number));
  }

  /** Returns whether a spin hangs from the one that a part names, or from one identical to it. */
  private static boolean isBelow(Site site, Part part) {
    return ancestor(site, part.name)
        .filter(
            above ->
                number(above) == part.number
                    || above.parent().stream()
                        .flatMap(parent -> parent.children().stream())
                        .filter(group -> Entry.of(group).id() == Entry.of(above).id())
                        .anyMatch(group -> standIn(group, part.number).equals(Optional.of(above))))
        .isPresent();
  }

  private ModelException missing(String label, List<Part> parts) {
    String ranges = parts.stream().map(this::describeCopies).collect(Collectors.joining("; "));
    return new ModelException(
        Location.UNKNOWN, "there is no spin %s: %s".formatted(ErrorText.quote(label), ranges));
  }

  /** Says which numbers the copies of a part's entry have, and which is nearest to the part's. */
  private String describeCopies(Part part) {
    LongSummaryStatistics numbers = new LongSummaryStatistics();
    long[] nearest = {Long.MAX_VALUE};
    LongConsumer note =
        number -> {
          numbers.accept(number);
          if (Math.abs(number - part.number) < Math.abs(nearest[0] - part.number)) {
            nearest[0] = number;
          }
        };
    if (recipe.root().name().equals(part.name)) {
      note.accept(recipe.root().index());
    }
    recipe.walk(
        (siblings, size, parents) -> {
          if (!siblings.name().equals(part.name)) {
            return;
          }
          if (size == siblings.candidates() && !Entry.of(siblings).isNested()) {
            LongStream.of(0, Math.min(part.number, size - 1), size - 1).forEach(note);
          } else {
            siblings.indices().map(index -> number(siblings.site(index))).forEach(note);
          }
        });
    String name = ErrorText.quote(part.name);
    if (numbers.getCount() == 0) {
      return name + " has no copies";
    }
    if (numbers.getMin() == numbers.getMax()) {
      return name + " has only the index " + numbers.getMin();
    }
    String range =
        "the indices of %s run from %d to %d".formatted(name, numbers.getMin(), numbers.getMax());
    return nearest[0] != part.number
            && numbers.getMin() < part.number
            && part.number < numbers.getMax()
        ? range + ", with gaps; did you mean " + ErrorText.quote(part.name + ":" + nearest[0]) + "?"
        : range;
  }
}
