package org.quantumstar.oracles.internal;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.quantumstar.core.method.Support;
import org.quantumstar.core.model.Feature;
import org.quantumstar.core.model.Model;
import org.quantumstar.core.model.Siblings;
import org.quantumstar.core.model.Site;

/** Checks of the structure of a model, which several oracles share. */
public final class ModelChecks {
  /** Numbers this close, relatively, differ by rounding alone. */
  public static final double SAME = 16 * AmplitudeSeries.ROUNDING;

  private ModelChecks() {}

  /**
   * Returns the groups of siblings of a star that have any leaves.
   *
   * @throws NotApplicableException if the model is a deeper tree
   */
  public static List<Siblings> leaves(Model model) {
    refuse(model, Feature.SUBTREES);
    return model.system().root().children().stream()
        .filter(siblings -> siblings.indices().findFirst().isPresent())
        .toList();
  }

  /** Returns how many different leaves there are at most, without visiting any. */
  public static double distinctBound(List<Siblings> siblingGroups) {
    return siblingGroups.stream()
        .mapToDouble(b -> b.isIdentical() ? 1 : (double) b.candidates())
        .sum();
  }

  /** Refuses a model in which a field or coupling depends on time, or a spin is kicked. */
  public static void requireStatic(Model model) {
    refuse(model, Feature.DRIVES);
    refuse(model, Feature.KICKS);
  }

  /** Refuses a model that has a feature. */
  static void refuse(Model model, Feature feature) {
    Optional<Site> site = model.system().siteWith(feature);
    if (site.isPresent()) {
      throw new NotApplicableException(feature.describe(site.get()));
    }
  }

  /** Returns whether a vector is zero or parallel to a unit axis, to within rounding. */
  public static boolean isAlong(Vector3D vector, Vector3D axis) {
    return vector.crossProduct(axis).getNormInf() <= SAME * vector.getNormInf() + Double.MIN_NORMAL;
  }

  /** Refuses a model that has a feature beyond the known ones. */
  public static void requireKnown(Set<Feature> known, Model model) {
    Support support = Support.ifKnown(known, model, () -> Support.at(0));
    if (!support.isSupported()) {
      throw new NotApplicableException(support.reason());
    }
  }
}
