package org.quantumstar.trees.kit;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import org.quantumstar.core.model.Feature;

/**
 * The jqwik generators of stars and trees, in which some entries have identical copies. They shrink
 * to fewer spins, a flatter tree and {@linkplain RandomSpins simpler spins}, and stay in their
 * family. Each takes the most spins that a model may have, with the root and all copies.
 *
 * <pre>{@code
 * RandomModels.trees(5, Set.of(Feature.SUBTREES, Feature.KICKS)).map(SampleModel::build)
 * }</pre>
 */
public final class RandomModels {
  private static final Set<Feature> STATIC = Set.of(Feature.MIXED_STATES);
  private static final Set<Feature> STATIC_TREES = Set.of(Feature.MIXED_STATES, Feature.SUBTREES);

  /** An entry that is left out if its count is 0, and hangs from an earlier one or the root. */
  private record Place(int count, int parent, SampleSpin spin) {}

  private RandomModels() {}

  /** Returns general trees and stars half of the time, and else one of the special families. */
  public static Arbitrary<SampleModel> all(int mostSpins) {
    Arbitrary<SampleModel> special =
        oneOf(
            List.of(
                trees(mostSpins, STATIC_TREES),
                isotropicTrees(mostSpins),
                isingTrees(mostSpins),
                homogeneousStars(mostSpins),
                alignedStars(mostSpins),
                gaudinStars(mostSpins),
                secularStars(mostSpins)));
    return oneOf(List.of(trees(mostSpins, Feature.OF_TREES), stars(mostSpins), special, special));
  }

  /** Returns trees of random shape that have no features but these. Without subtrees, stars. */
  public static Arbitrary<SampleModel> trees(int mostSpins, Set<Feature> features) {
    return trees(mostSpins, features, RandomSpins.couplings(features));
  }

  /** Returns stars with drives, kicks and mixed states. */
  public static Arbitrary<SampleModel> stars(int mostSpins) {
    return trees(mostSpins, Feature.OF_STARS);
  }

  /** Returns static trees with isotropic couplings. */
  public static Arbitrary<SampleModel> isotropicTrees(int mostSpins) {
    return trees(mostSpins, STATIC_TREES, Arbitraries.of("J", "-J"));
  }

  /** Returns trees with couplings along z, and any fields and kicks. */
  public static Arbitrary<SampleModel> isingTrees(int mostSpins) {
    return trees(mostSpins, Feature.OF_TREES, Arbitraries.of("[0, 0, J]", "[0, 0, -J]"));
  }

  /** Returns static stars with one isotropic coupling and no fields, as {@code schur} takes. */
  public static Arbitrary<SampleModel> homogeneousStars(int mostSpins) {
    return Combinators.combine(trees(mostSpins, STATIC, Arbitraries.just("J")), strengths())
        .as((star, strength) -> star.withStrength(strength).withEachSpin(s -> s.with("field", "")));
  }

  /** Returns homogeneous stars whose leaves all start alike, as {@code aligned} takes. */
  public static Arbitrary<SampleModel> alignedStars(int mostSpins) {
    return Combinators.combine(homogeneousStars(mostSpins), RandomSpins.states(STATIC))
        .as((star, state) -> star.withEachChild(leaf -> leaf.with("state", state)));
  }

  /**
   * Returns static stars with isotropic couplings, leaves up and fields along z, as {@code gaudin}
   * takes.
   */
  public static Arbitrary<SampleModel> gaudinStars(int mostSpins) {
    Arbitrary<SampleSpin> spins = alongZ(RandomSpins.spins(STATIC), RandomSpins.numbers(1));
    Arbitrary<SampleSpin> leaves = spins.map(leaf -> leaf.with("state", "up"));
    return shapes(mostSpins, false, spins, coupled(leaves, Arbitraries.of("J", "-J")));
  }

  /** Returns driven stars whose root keeps its S_z but for a π kick, as {@code secular} takes. */
  public static Arbitrary<SampleModel> secularStars(int mostSpins) {
    Arbitrary<SampleSpin> roots =
        RandomSpins.with(
            alongZ(RandomSpins.spins(STATIC), RandomSpins.components(Feature.OF_STARS)),
            "kicks",
            Arbitraries.of("", "{at: 0.5, axis: x, angle: pi}"));
    Arbitrary<String> couplings =
        RandomSpins.several(3, RandomSpins.numbers(1).map(number -> number + "*J"))
            .map("[[0, 0, 0], [0, 0, 0], %s]"::formatted);
    return shapes(mostSpins, false, roots, coupled(RandomSpins.spins(Feature.OF_STARS), couplings));
  }

  /** Returns trees of spins up, with isotropic or Ising couplings and large fields along z. */
  static Arbitrary<SampleModel> eigenstates(int mostSpins) {
    Arbitrary<SampleSpin> up = Arbitraries.just(new SampleSpin(Map.of("state", "up")));
    Arbitrary<SampleSpin> spins = alongZ(up, RandomSpins.numbers(150));
    return shapes(mostSpins, true, spins, coupled(spins, Arbitraries.of("J", "[0, 0, J]")));
  }

  /** Returns the models of one family or another. Shrinking keeps the family. */
  static Arbitrary<SampleModel> oneOf(List<Arbitrary<SampleModel>> families) {
    return Arbitraries.fromGeneratorWithSize(
        size ->
            random -> families.get(random.nextInt(families.size())).generator(size).next(random));
  }

  private static Arbitrary<SampleModel> trees(
      int mostSpins, Set<Feature> features, Arbitrary<String> couplings) {
    Arbitrary<SampleSpin> spins = RandomSpins.spins(features);
    return shapes(mostSpins, features.contains(Feature.SUBTREES), spins, coupled(spins, couplings));
  }

  private static Arbitrary<SampleSpin> alongZ(Arbitrary<SampleSpin> spins, Arbitrary<String> size) {
    return RandomSpins.with(spins, "field", size.map("[0, 0, %s]"::formatted));
  }

  private static Arbitrary<SampleSpin> coupled(
      Arbitrary<SampleSpin> spins, Arbitrary<String> couplings) {
    return Combinators.combine(RandomSpins.with(spins, "coupling", couplings), strengths())
        .as(SampleSpin::withStrength);
  }

  private static Arbitrary<Double> strengths() {
    return Arbitraries.of(1.0, 0.5, 0.2, 0.05);
  }

  private static Arbitrary<SampleModel> shapes(
      int mostSpins, boolean subtrees, Arbitrary<SampleSpin> roots, Arbitrary<SampleSpin> others) {
    if (mostSpins < 2) {
      throw new IllegalArgumentException("allow at least 2 spins, not " + mostSpins);
    }
    Arbitrary<Place> places =
        Combinators.combine(
                Arbitraries.of(0, 0, 0, 1, 1, 1, 1, 1, 2, 3),
                Arbitraries.of(IntStream.range(0, subtrees ? mostSpins : 1).boxed().toList()),
                others)
            .as(Place::new);
    Arbitrary<List<Double>> times =
        Arbitraries.of(List.of(List.of(1.0), List.of(0.6), List.of(1.5), List.of(0.3, 1.2)));
    return Combinators.combine(RandomSpins.several(mostSpins - 1, places), roots, times)
        .as((below, root, at) -> new SampleModel(at, entries(root, below, mostSpins)));
  }

  /**
   * Names the entries and links them. The children of one that is left out, as it has no copies or
   * too many, hang from its parent. So shrinking can drop any entry, and keep the rest in place.
   */
  private static List<SampleSpin> entries(SampleSpin root, List<Place> places, int mostSpins) {
    List<SampleSpin> entries = new ArrayList<>(List.of(root.with("name", "root")));
    List<String> parents = new ArrayList<>(List.of("root"));
    Map<String, Integer> copies = new HashMap<>(Map.of("root", 1));
    int room = mostSpins - 1;
    for (Place place : places) {
      String parent = parents.get(place.parent() % parents.size());
      int spins = place.count() * copies.getOrDefault(parent, 1);
      if (spins == 0 || spins > room) {
        parents.add(parent);
        continue;
      }
      String name = "spin" + entries.size();
      String count = place.count() == 1 ? "" : String.valueOf(place.count());
      entries.add(place.spin().with("name", name).with("parent", parent).with("count", count));
      parents.add(name);
      copies.put(name, spins);
      room -= spins;
    }
    return entries;
  }
}
