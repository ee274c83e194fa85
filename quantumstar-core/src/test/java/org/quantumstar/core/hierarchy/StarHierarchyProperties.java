package org.quantumstar.core.hierarchy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.quantumstar.core.hierarchy.Stars.assertSameRows;
import static org.quantumstar.core.hierarchy.Stars.last;
import static org.quantumstar.core.hierarchy.Stars.solve;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.geometry.euclidean.threed.Rotation;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.method.Result;
import org.quantumstar.core.method.Row;

/** Symmetries that every level must keep, and the fast kernel against a plain one. */
class StarHierarchyProperties {
  private static final double SAME = 1e-9;

  @Property(seed = "1", tries = 20)
  void aGlobalRotationChangesNothing(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 4) int leaves) {
    RandomStar star = RandomStar.of(seed, leaves);
    double[] q = new Random(~seed).doubles(4, -1, 1).toArray();
    Rotation rotation = new Rotation(q[0], q[1], q[2], q[3], true);

    assertSameRows(
        solve(star.map(part -> part.rotated(rotation), star.end()).model()),
        solve(star.model()),
        SAME);
  }

  @Property(seed = "2", tries = 10)
  void theOrderOfTheLeavesChangesNothing(@ForAll long seed) {
    RandomStar star = RandomStar.of(seed, 5);
    List<RandomStar.Part> shuffled = new ArrayList<>(star.spins());
    Collections.shuffle(shuffled.subList(1, shuffled.size()), new Random(seed));

    assertSameRows(solve(new RandomStar(shuffled, star.end()).model()), solve(star.model()), SAME);
  }

  /** Past 64 leaves, the split star takes the other road: a sample, modes, and a second pass. */
  @Property(seed = "3", tries = 6)
  void splittingGroupsChangesNothing(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 45) int leaves) {
    RandomStar star = RandomStar.of(seed, leaves);
    List<RandomStar.Part> split = new ArrayList<>();
    star.spins().forEach(part -> split.addAll(Collections.nCopies(part.count(), part.times(1))));

    assertSameRows(solve(new RandomStar(split, star.end()).model()), solve(star.model()), SAME);
  }

  @Property(seed = "4", tries = 15)
  void rescalingTimeChangesNothing(
      @ForAll long seed, @ForAll @DoubleRange(min = -9, max = 9) double power) {
    RandomStar star = RandomStar.of(seed, 3);
    double factor = Math.pow(10, power);

    assertSameRows(
        solve(star.map(part -> part.scaled(factor, factor), star.end() / factor).model()),
        solve(star.model()),
        SAME);
  }

  @Property(seed = "5", tries = 15)
  void reversingAStaticHamiltonianConjugates(@ForAll long seed) {
    RandomStar star = RandomStar.of(seed, 3);

    List<Row> forward = solve(star.map(part -> part.scaled(1, 0), star.end()).model()).rows();
    List<Row> backward = solve(star.map(part -> part.scaled(-1, 0), star.end()).model()).rows();

    for (int k = 0; k < forward.size(); k++) {
      Complex conjugate = backward.get(k).logAmplitude().conjugate();
      assertThat(forward.get(k).logAmplitude().subtract(conjugate).abs()).isLessThan(SAME);
    }
  }

  @Property(seed = "6", tries = 8)
  void theFastKernelIsTheDenseOne(@ForAll long seed) {
    RandomStar star = RandomStar.of(seed, 2);
    List<DenseStar> dense =
        List.of(new DenseStar(star, 16), new DenseStar(star, 32), new DenseStar(star, 64));

    Result result = solve(star.model());

    assertThat(last(result, "l0").logAmplitude().subtract(limit(dense, one -> one.l0)).abs())
        .isLessThan(1e-8);
    Complex g1 = last(result, "g1").increment().orElseThrow();
    assertThat(g1.subtract(limit(dense, one -> one.g1)).abs()).isLessThan(1e-6 * g1.abs());
  }

  /** Richardson's extrapolation from three grids. */
  private static Complex limit(List<DenseStar> dense, Function<DenseStar, Complex> term) {
    return term.apply(dense.get(2))
        .multiply(64)
        .subtract(term.apply(dense.get(1)).multiply(20))
        .add(term.apply(dense.get(0)))
        .divide(45);
  }

  /** The window is long enough for the hub to wind, and for its field to depend much on T. */
  @Property(seed = "7", tries = 20)
  void thePhaseIsContinuousAndOwesNothingToOtherTimes(@ForAll long seed) {
    RandomStar star = RandomStar.of(seed, 3);
    StarHierarchy hierarchy = new StarHierarchy();
    Options options = Options.defaults();

    Result trace =
        hierarchy.solve(List.of("l0"), star.model().end(14).samples(71).build(), options);
    Result alone = hierarchy.solve(List.of("l0"), star.model().at(14).build(), options);

    Assume.that(trace.nearZeros().isEmpty());
    assertThat(last(alone, "l0").logAmplitude().subtract(last(trace, "l0").logAmplitude()).abs())
        .isLessThan(1e-8);
    List<Row> rows = trace.rows();
    for (int k = 1; k < rows.size(); k++) {
      if (rows.get(k).errorEstimate() + rows.get(k - 1).errorEstimate() < 10) {
        assertThat(Math.abs(rows.get(k).phase() - rows.get(k - 1).phase())).isLessThan(Math.PI);
      }
    }
  }
}
