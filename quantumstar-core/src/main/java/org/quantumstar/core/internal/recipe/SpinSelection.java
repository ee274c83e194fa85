package org.quantumstar.core.internal.recipe;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.quantumstar.core.internal.support.ErrorText;
import org.quantumstar.core.internal.support.Limits;
import org.quantumstar.core.model.Location;
import org.quantumstar.core.model.ModelException;
import org.quantumstar.core.model.Siblings;
import org.quantumstar.core.model.Site;

/**
 * The spins that a user asks to read, and those that must be solved for that. Of identical copies,
 * only the first is solved. Immutable once made.
 */
public final class SpinSelection {
  /** The word for every spin, unless an entry has this name. */
  public static final String ALL = "all";

  /**
   * One spin or one mean that is reported.
   *
   * @param weights the share of each spin in it, by its place among the {@link #solved}
   */
  public record Item(String label, Map<Integer, Double> weights) {}

  private final Recipe recipe;
  private final SpinNames names;
  private final Map<Site, Integer> solved = new LinkedHashMap<>();
  private final Map<String, Item> items = new LinkedHashMap<>();

  /**
   * Finds the spins.
   *
   * @param asked each a label of {@link SpinNames}, an entry's name, or {@link #ALL}; or several of
   *     them with commas between
   * @throws ModelException if one names no spin
   * @throws TooMany if they are more than {@link Limits#READ_SPINS}
   */
  public SpinSelection(Recipe recipe, List<String> asked) {
    this.recipe = recipe;
    names = new SpinNames(recipe);
    for (String text : asked) {
      boolean isWhole = names.entries().contains(text.replaceFirst(":\\d+$", ""));
      (isWhole ? Stream.of(text) : Stream.of(text.split(",", -1)).map(String::strip))
          .forEach(this::add);
    }
  }

  /** Says that more spins were asked for than can be read. */
  public static final class TooMany extends RuntimeException {
    private static final long serialVersionUID = 1;

    TooMany(String what) {
      super(
          "%s, and at most %d can be read; name some spins, as NAME:INDEX"
              .formatted(what, Limits.READ_SPINS));
    }
  }

  private void add(String text) {
    if (names.entries().contains(text)) {
      addMean(text);
    } else if (text.equals(ALL)) {
      addAll();
    } else {
      addOne(text, names.find(text));
    }
  }

  private int place(Site site) {
    return solved.computeIfAbsent(site, key -> solved.size());
  }

  private void addOne(String label, Site standIn) {
    items.putIfAbsent(label, new Item(label, Map.of(place(standIn), 1.0)));
  }

  private void addMean(String name) {
    double count = names.count(name);
    if (count == 0 || Double.isInfinite(count)) {
      throw new ModelException(
          Location.UNKNOWN,
          ErrorText.quote(name)
              + (count == 0 ? " has no copies" : " has too many copies to count")
              + ", so there is no mean over them");
    }
    Map<Integer, Double> weights = new LinkedHashMap<>();
    if (recipe.root().name().equals(name)) {
      weights.put(place(recipe.root()), 1 / count);
    }
    recipe.walk(
        (siblings, size, parents) -> {
          if (siblings.name().equals(name)) {
            if (weights.size() + (siblings.isIdentical() ? 1 : size) > Limits.READ_SPINS) {
              throw new TooMany(
                  "%s has %s copies that are not all the same"
                      .formatted(ErrorText.quote(name), ErrorText.number(count)));
            }
            double each = parents * (siblings.isIdentical() ? (double) size : 1) / count;
            siblings.distinct().forEach(site -> weights.put(place(site), each));
          }
        });
    items.putIfAbsent(name, new Item(name, Collections.unmodifiableMap(weights)));
  }

  /** Adds every spin: entry by entry, then by parent, then by index. */
  private void addAll() {
    if (recipe.summary().spins() > Limits.READ_SPINS) {
      throw new TooMany("the model has " + ErrorText.number(recipe.summary().spins()) + " spins");
    }
    record Copy(Site site, Site standIn) {}
    List<Copy> all = new ArrayList<>(List.of(new Copy(recipe.root(), recipe.root())));
    for (int next = 0; next < all.size(); next++) {
      List<Siblings> groups = all.get(next).site.children();
      List<Siblings> alike = all.get(next).standIn.children();
      for (int k = 0; k < groups.size(); k++) {
        Siblings own = groups.get(k);
        Siblings other = alike.get(k);
        Optional<Site> first =
            other.isIdentical() ? other.distinct().findFirst() : Optional.empty();
        own.indices()
            .forEach(
                index ->
                    all.add(new Copy(own.site(index), first.orElseGet(() -> other.site(index)))));
      }
    }
    Map<String, Integer> ranks = new HashMap<>();
    names.entries().forEach(name -> ranks.put(name, ranks.size()));
    all.sort(
        Comparator.comparingInt((Copy copy) -> ranks.getOrDefault(copy.site.name(), 0))
            .thenComparingLong(copy -> names.place(copy.site)));
    all.forEach(copy -> addOne(names.label(copy.site), copy.standIn));
  }

  /** Returns the different spins that the items are made of. */
  public List<Site> solved() {
    return List.copyOf(solved.keySet());
  }

  /** Returns what is reported, in the order asked for and without repeats. */
  public List<Item> items() {
    return List.copyOf(items.values());
  }

  public SpinNames names() {
    return names;
  }
}
