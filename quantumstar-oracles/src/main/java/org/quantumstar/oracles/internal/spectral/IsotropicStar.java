package org.quantumstar.oracles.internal.spectral;

import java.util.List;
import java.util.function.Consumer;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.quantumstar.core.model.Model;
import org.quantumstar.core.model.Siblings;
import org.quantumstar.core.model.Site;
import org.quantumstar.core.model.SiteValues;
import org.quantumstar.oracles.internal.ModelChecks;
import org.quantumstar.oracles.internal.NotApplicableException;
import org.quantumstar.oracles.internal.OraclePlan;

/** A static star with H = Σ b·S + Σ_c J_c S₀·S_c, and checks of what its spins have in common. */
final class IsotropicStar {
  /** A spin, or so many identical ones. */
  record Member(
      Site site,
      double count,
      Vector3D direction,
      double polarization,
      Vector3D field,
      double coupling) {
    boolean isMixed() {
      return polarization < 1;
    }

    Vector3D bloch() {
      return direction.scalarMultiply(polarization);
    }

    /** Refuses a spin that feels a field. */
    void requireNoField() {
      if (field.getNormInf() != 0) {
        throw new NotApplicableException("{} has a field", site);
      }
    }

    /** Refuses a leaf that is not coupled as another is. */
    void requireCouplingOf(Member other) {
      if (Math.abs(coupling - other.coupling) > ModelChecks.SAME * Math.abs(coupling)) {
        throw new NotApplicableException("the coupling of {} differs from the first leaf's", site);
      }
    }

    /** Refuses a leaf that does not start as another does. */
    void requireStateOf(Member other) {
      if (Math.abs(polarization - other.polarization) > ModelChecks.SAME) {
        throw new NotApplicableException(
            "{} does not have the polarization of the first leaf", site);
      }
      if (polarization * direction.distanceInf(other.direction) > ModelChecks.SAME) {
        throw new NotApplicableException(
            "{} does not start in the direction of the first leaf", site);
      }
    }

    /** Returns the probability of finding this spin against an axis: sin²(θ/2) if it is pure. */
    double against(Vector3D axis) {
      return polarization * direction.distanceSq(axis) / 4 + (1 - polarization) / 2;
    }
  }

  final List<Siblings> siblingGroups;
  final Member root;
  final Member firstLeaf;

  /**
   * Reads the root and the first leaf.
   *
   * @throws NotApplicableException unless the model is a static star with a leaf
   */
  IsotropicStar(Model model) {
    siblingGroups = ModelChecks.leaves(model);

    ModelChecks.requireStatic(model);
    if (siblingGroups.isEmpty()) {
      throw new NotApplicableException("{} has no leaves", model.system().root());
    }
    root = read(model.system().root(), 1);
    firstLeaf = read(siblingGroups.get(0).distinct().findFirst().orElseThrow(), 1);
  }

  private static Member read(Site site, double count) {
    SiteValues values = site.values();
    double[] field = new double[3];
    double[] coupling = new double[9];
    values.field(0, field);
    values.coupling(0, coupling);
    for (int k = 1; k < 9; k++) {
      double isotropic = k % 4 == 0 ? coupling[0] : 0;
      if (Math.abs(coupling[k] - isotropic) > ModelChecks.SAME * Math.abs(coupling[0])) {
        throw new NotApplicableException("the coupling of {} is not isotropic", site);
      }
    }
    return new Member(
        site, count, values.direction(), values.polarization(), new Vector3D(field), coupling[0]);
  }

  /** Visits the first leaves of each entry, each counted for its share of those left out. */
  void sampleLeaves(Consumer<Member> visitor) {
    for (Siblings siblings : siblingGroups) {
      List<Site> sample = siblings.distinct().limit(OraclePlan.SAMPLED_SITES).toList();
      double count = (double) siblings.candidates() / sample.size();
      sample.forEach(site -> visitor.accept(read(site, count)));
    }
  }

  /** Visits every different leaf. */
  void forEachLeaf(Consumer<Member> visitor) {
    for (Siblings siblings : siblingGroups) {
      double count = (double) siblings.multiplicity();
      siblings.distinct().forEach(site -> visitor.accept(read(site, count)));
    }
  }
}
