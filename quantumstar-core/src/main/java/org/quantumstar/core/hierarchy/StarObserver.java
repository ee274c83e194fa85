package org.quantumstar.core.hierarchy;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.quantumstar.core.internal.bath.ModeBasis;
import org.quantumstar.core.internal.closed.Readout;
import org.quantumstar.core.internal.solve.ModelScale;
import org.quantumstar.core.internal.solve.Rows;
import org.quantumstar.core.internal.solve.SolverChecks;
import org.quantumstar.core.internal.star.StarCosts;
import org.quantumstar.core.internal.star.StarReadings;
import org.quantumstar.core.internal.star.StarSupport;
import org.quantumstar.core.method.Observation;
import org.quantumstar.core.method.Observer;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.method.Reading;
import org.quantumstar.core.method.Support;
import org.quantumstar.core.model.Feature;
import org.quantumstar.core.model.Model;

/**
 * The root's ⟨S⟩ and correlators in a star, on the closed time contour: the levels {@code l0},
 * {@code g1} and {@code g2}, and {@code gaussian}, which sums the Gaussian influence to all orders
 * and so holds through the dephasing time of a large bath.
 *
 * <pre>{@code
 * Observation seen = new StarObserver().observe(List.of("gaussian"), model, Options.defaults());
 * }</pre>
 *
 * <p>The root is a spin ½. Except for {@code g2}, the leaves may have any spin and quadratic terms.
 *
 * <p>One forward pass serves all output times. Time is linear in the number of distinct leaves, and
 * memory does not depend on it. This class has no state, and is thread-safe.
 */
public final class StarObserver implements Observer {
  private static final String GAUSSIAN = "gaussian";

  /** Creates the observer. */
  public StarObserver() {}

  @Override
  public List<String> names() {
    return Stream.concat(Diagnosis.LEVELS.stream(), Stream.of(GAUSSIAN)).toList();
  }

  @Override
  public Set<Feature> features(String name) {
    return StarSupport.features(name);
  }

  @Override
  public Support support(String name, Model model, Options options) {
    int order = Diagnosis.LEVELS.indexOf(name);
    return StarSupport.ifRootIsSpinHalf(
        model,
        SolverChecks.onPanels(
            features(name),
            model,
            scale ->
                (order < 0
                        ? StarCosts.gaussian(scale, options.spinEpsilon())
                        : StarCosts.expectations(scale, order))
                    + StarCosts.generalExpectations(model, scale, order < 0),
            () -> requireMemory(model)));
  }

  @Override
  public Observation observe(List<String> names, Model model, Options options) {
    StarSupport.requireSpinHalfRoot(names, model);
    List<Reading> rows =
        Readout.run(this, names, model, options, () -> solve(names, model, options));
    return Observation.of(
        model,
        options,
        rows,
        Rows.solvers(
            names,
            name ->
                name.equals(GAUSSIAN) ? "the star's Gaussian influence" : "the star's hierarchy"));
  }

  private static List<Reading> solve(List<String> names, Model model, Options options) {
    StarReadings star = new StarReadings(model, options);
    List<String> levels =
        Diagnosis.LEVELS.subList(
            0, 1 + names.stream().mapToInt(Diagnosis.LEVELS::indexOf).max().orElse(0));
    Map<Boolean, BiFunction<Double, String, Reading>> readers = new HashMap<>();
    return Rows.byTime(
        model,
        names,
        (time, name) ->
            readers
                .computeIfAbsent(
                    name.equals(GAUSSIAN),
                    resummed -> resummed ? star.gaussian() : star.series(levels))
                .apply(time, name));
  }

  /** Refuses a bath whose kernel cannot fit. Each segment takes a panel or more. */
  private static void requireMemory(Model model) {
    ModelScale scale = ModelScale.of(model);
    if (scale.distinct() > 1) {
      ModeBasis.requireMemory(scale.segments());
    }
  }
}
