package org.quantumstar.core.internal.star;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.quantumstar.core.internal.solve.SolverChecks;
import org.quantumstar.core.method.Support;
import org.quantumstar.core.method.UnsupportedModelException;
import org.quantumstar.core.model.Feature;
import org.quantumstar.core.model.Model;
import org.quantumstar.core.model.Site;

/** Which stars the levels of the hierarchy take. */
public final class StarSupport {
  private static final Set<Feature> WITH_GENERAL_LEAVES =
      Stream.concat(
              Feature.OF_STARS.stream(), Stream.of(Feature.HIGHER_SPINS, Feature.QUADRATIC_TERMS))
          .collect(Collectors.toUnmodifiableSet());

  private StarSupport() {}

  /** Returns the features that a level knows. Only {@code g2} needs leaves of spin ½. */
  public static Set<Feature> features(String name) {
    return name.equals("g2") ? Feature.OF_STARS : WITH_GENERAL_LEAVES;
  }

  /** Returns a level's answer, unless that is a yes and the root is no plain spin ½. */
  public static Support ifRootIsSpinHalf(Model model, Support support) {
    Site root = model.system().root();
    if (root.isSpinHalf() || !support.isSupported()) {
      return support;
    }
    Feature feature = root.dimension() > 2 ? Feature.HIGHER_SPINS : Feature.QUADRATIC_TERMS;
    return Support.refused(feature.describe(root) + ", and the root must be a plain spin 1/2");
  }

  /** Throws {@link UnsupportedModelException} unless the root is a plain spin ½. */
  public static void requireSpinHalfRoot(List<String> names, Model model) {
    SolverChecks.require(String.join(", ", names), ifRootIsSpinHalf(model, Support.at(0)));
  }
}
