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

/** A static star with H = Σ b·S + Σ_c J_c S₀·S_c, as the oracles that need one read it. */
final class IsotropicStar {
  /** A spin, or so many identical ones. */
  record Member(
      Site copy,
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
        throw new NotApplicableException("{} has a field", copy);
      }
    }

    /** Refuses a leaf that is not coupled as another is. */
    void requireCouplingOf(Member other) {
      if (Math.abs(coupling - other.coupling) > ModelChecks.SAME * Math.abs(coupling)) {
        throw new NotApplicableException("the coupling of {} differs from the first leaf's", copy);
      }
    }

    /** Refuses a leaf that does not start as another does. */
    void requireStateOf(Member other) {
      if (Math.abs(polarization - other.polarization) > ModelChecks.SAME) {
        throw new NotApplicableException(
            "{} does not have the polarization of the first leaf", copy);
      }
      if (polarization * direction.distanceInf(other.direction) > ModelChecks.SAME) {
        throw new NotApplicableException(
            "{} does not start in the direction of the first leaf", copy);
      }
    }

    /** Returns the probability of finding this spin against an axis: sin²(θ/2) if it is pure. */
    double against(Vector3D axis) {
      return polarization * direction.distanceSq(axis) / 4 + (1 - polarization) / 2;
    }
  }

  private final List<Siblings> siblingGroups;
  private final Member hub;
  private final Member first;

  /**
   * Reads the hub and the first leaf.
   *
   * @throws NotApplicableException unless the model is a static star with a leaf
   */
  IsotropicStar(Model model) {
    siblingGroups = ModelChecks.leaves(model);
    Site root = model.system().root();
    ModelChecks.requireStatic(model);
    if (siblingGroups.isEmpty()) {
      throw new NotApplicableException("{} has no leaves", root);
    }
    hub = read(root, 1);
    first = read(siblingGroups.get(0).distinct().findFirst().orElseThrow(), 1);
  }

  private static Member read(Site copy, double count) {
    SiteValues site = copy.values();
    double[] field = new double[3];
    double[] coupling = new double[9];
    site.field(0, field);
    site.coupling(0, coupling);
    for (int k = 1; k < 9; k++) {
      double isotropic = k % 4 == 0 ? coupling[0] : 0;
      if (Math.abs(coupling[k] - isotropic) > ModelChecks.SAME * Math.abs(coupling[0])) {
        throw new NotApplicableException("the coupling of {} is not isotropic", copy);
      }
    }
    return new Member(
        copy, count, site.direction(), site.polarization(), new Vector3D(field), coupling[0]);
  }

  Member hub() {
    return hub;
  }

  Member firstLeaf() {
    return first;
  }

  /** Returns how many different leaves there are at most. */
  double distinctBound() {
    return ModelChecks.distinctBound(siblingGroups);
  }

  /** Visits the first leaves of each entry, each counted for its share of those left out. */
  void sampleLeaves(Consumer<Member> visitor) {
    for (Siblings siblings : siblingGroups) {
      List<Site> sample = siblings.distinct().limit(OraclePlan.SAMPLED_COPIES).toList();
      double count = (double) siblings.candidates() / sample.size();
      sample.forEach(copy -> visitor.accept(read(copy, count)));
    }
  }

  /** Visits every different leaf. */
  void forEachLeaf(Consumer<Member> visitor) {
    for (Siblings siblings : siblingGroups) {
      double count = (double) siblings.multiplicity();
      siblings.distinct().forEach(copy -> visitor.accept(read(copy, count)));
    }
  }
}
