package org.quantumstar.trees.internal.hybrid;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.quantumstar.core.internal.recipe.Brood;
import org.quantumstar.core.internal.recipe.Recipe;
import org.quantumstar.core.internal.recipe.Site;
import org.quantumstar.core.internal.time.Grid;
import org.quantumstar.trees.internal.gaussian.Edge;
import org.quantumstar.trees.message.EdgeProfile;

/** What a walk over the model shows of one entry's edges. */
final class Profile implements EdgeProfile {
  /** So many edges of an entry are looked at, a few under each parent. */
  private static final int MOST_SAMPLED = 1024;

  private final String name;
  private final double allowedError;
  private final List<EdgeProfile.Sample> samples = new ArrayList<>();
  private final Set<String> typesBelow = new TreeSet<>();
  private double count;
  private double distinct;

  private Profile(String name, double allowedError) {
    this.name = name;
    this.allowedError = allowedError;
  }

  /** Returns the profile of each entry, by its id, over the window of a grid. */
  static List<Profile> of(Recipe recipe, Grid grid, double allowedError) {
    List<Profile> profiles =
        recipe.entries().stream().map(entry -> new Profile(entry.name(), allowedError)).toList();
    recipe.walk(
        (brood, size, parents) -> profiles.get(brood.entry().id()).add(brood, size, parents, grid));
    return profiles;
  }

  private void add(Brood brood, long size, double parents, Grid grid) {
    count += parents * (double) size;
    distinct += brood.isIdentical() ? 1 : (double) size;
    brood
        .distinct()
        .limit(samples.isEmpty() ? MOST_SAMPLED : samples.size() < MOST_SAMPLED ? 4 : 0)
        .forEach(
            copy ->
                samples.add(
                    new EdgeProfile.Sample(new Edge(new Site(copy), grid).reach, (double) size)));
  }

  void addTypeBelow(String type) {
    typesBelow.add(type);
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public double count() {
    return count;
  }

  @Override
  public double distinct() {
    return distinct;
  }

  @Override
  public List<EdgeProfile.Sample> samples() {
    return Collections.unmodifiableList(samples);
  }

  @Override
  public Set<String> typesBelow() {
    return Collections.unmodifiableSet(typesBelow);
  }

  @Override
  public double allowedError() {
    return allowedError;
  }
}
