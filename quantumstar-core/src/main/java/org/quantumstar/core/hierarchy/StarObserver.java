package org.quantumstar.core.hierarchy;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;
import org.quantumstar.core.internal.Words;
import org.quantumstar.core.method.Observation;
import org.quantumstar.core.method.Observer;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.method.Reading;
import org.quantumstar.core.method.Support;
import org.quantumstar.core.model.Model;

/**
 * The hub's ⟨S⟩ and correlators in a star, on the closed time contour: the levels {@code l0},
 * {@code g1} and {@code g2}, and {@code gaussian}, which sums the Gaussian influence to all orders
 * and so holds through the dephasing time of a large bath.
 *
 * <pre>{@code
 * Observation seen = new StarObserver().observe(List.of("gaussian"), model, Options.defaults());
 * }</pre>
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
  public Support support(String name, Model model, Options options) {
    return Star.support(model);
  }

  @Override
  public Observation observe(List<String> names, Model model, Options options) {
    for (String name : names) {
      if (!names().contains(name)) {
        throw new IllegalArgumentException(
            "a star is observed by l0, g1, g2 and gaussian, but not by " + Words.quote(name));
      }
    }
    StarHierarchy.requireStar(String.join(", ", names), model);
    return Star.withinLimits(model, () -> solve(names, model, options));
  }

  private static Observation solve(List<String> names, Model model, Options options) {
    ClosedStar star = new ClosedStar(model, options);
    Map<String, String> solvers = new LinkedHashMap<>();
    Map<String, DoubleFunction<Reading>> readers = new HashMap<>();
    int order = names.stream().mapToInt(Diagnosis.LEVELS::indexOf).max().orElse(0);
    for (String name : names) {
      boolean resummed = name.equals(GAUSSIAN);
      solvers.put(name, resummed ? "the star's Gaussian influence" : "the star's hierarchy");
      readers.put(name, resummed ? star.gaussian(name) : star.level(name, order));
    }
    List<Reading> rows = new ArrayList<>();
    for (double time : model.times()) {
      names.forEach(name -> rows.add(Objects.requireNonNull(readers.get(name)).apply(time)));
    }
    return Observation.of(model, options, rows, solvers);
  }
}
