package org.quantumstar.oracles.internal;

import java.util.List;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.quantumstar.core.internal.recipe.Brood;
import org.quantumstar.core.internal.recipe.Entry;
import org.quantumstar.core.internal.recipe.Quantity;
import org.quantumstar.core.internal.recipe.Recipe;
import org.quantumstar.core.internal.recipe.Site;
import org.quantumstar.core.model.Model;

/** The questions that several oracles ask of a model. */
public final class Structure {
  /** Numbers this close, relatively, differ by rounding alone. */
  public static final double SAME = 16 * Trace.ROUNDING;

  private Structure() {}

  /**
   * Returns the broods of a star that have any leaves.
   *
   * @throws Misfit if the model is a deeper tree
   */
  public static List<Brood> leaves(Model model) {
    Recipe recipe = Recipe.of(model);
    Entry deep = recipe.census().deep();
    if (deep != null) {
      throw new Misfit("the model is not a star, as {} does not hang from the root", deep);
    }
    return recipe.broods(recipe.root()).stream()
        .filter(brood -> brood.indices().findFirst().isPresent())
        .toList();
  }

  /** Returns how many different leaves there are at most, without visiting any. */
  public static double distinctBound(List<Brood> broods) {
    return broods.stream().mapToDouble(b -> b.isIdentical() ? 1 : (double) b.candidates()).sum();
  }

  /** Returns how many leaves each of a brood's distinct copies stands for. */
  public static long multiplicity(Brood brood) {
    return brood.isIdentical() ? brood.size() : 1;
  }

  /** Refuses an entry whose field or coupling depends on time, or that is kicked. */
  public static void requireStatic(Entry entry) {
    if (isTimed(entry.template().field())) {
      throw new Misfit("the field of {} depends on time", entry);
    }
    if (isTimed(entry.template().coupling())) {
      throw new Misfit("the coupling of {} depends on time", entry);
    }
    if (!entry.template().kicks().isEmpty()) {
      throw new Misfit("{} is kicked", entry);
    }
  }

  /** Returns whether an entry's field or coupling depends on time. */
  public static boolean isDriven(Entry entry) {
    return isTimed(entry.template().field()) || isTimed(entry.template().coupling());
  }

  private static boolean isTimed(List<Quantity> drives) {
    for (Quantity drive : drives) {
      if (drive.term().isTimed()) {
        return true;
      }
    }
    return false;
  }

  /** Returns the unit vector along which a spin starts. */
  public static Vector3D direction(Site site) {
    double[] psi = site.spinor();
    return new Vector3D(
        2 * psi[0] * psi[2],
        2 * psi[0] * psi[3],
        psi[0] * psi[0] - psi[2] * psi[2] - psi[3] * psi[3]);
  }

  /** Returns the Bloch vector 2⟨S⟩ with which a spin starts. */
  public static Vector3D bloch(Site site) {
    return direction(site).scalarMultiply(site.polarization());
  }

  /** Returns whether a vector is zero or parallel to a unit axis, to within rounding. */
  public static boolean isAlong(Vector3D vector, Vector3D axis) {
    return vector.crossProduct(axis).getNormInf() <= SAME * vector.getNormInf() + Double.MIN_NORMAL;
  }
}
