package org.quantumstar.oracles.internal.secular;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.quantumstar.core.internal.support.ErrorText;
import org.quantumstar.core.model.Segment;
import org.quantumstar.core.model.Siblings;
import org.quantumstar.core.model.Site;
import org.quantumstar.core.model.SiteValues;
import org.quantumstar.oracles.internal.ModelChecks;
import org.quantumstar.oracles.internal.NotApplicableException;
import org.quantumstar.oracles.internal.Timeline;

/**
 * The axis n whose spin component the hub keeps, and the level that it is in on each leg. Every
 * coupling must have the form K = n kᵀ. A hub without any coupling is free to do anything, and so
 * are kicks that open or close the window, as the leaves have no time to feel them. Immutable.
 */
final class ConservedAxis {
  private static final int PROBED_LEGS = 8;
  private static final double[] PROBED_PLACES = {0.2137, 0.7719};

  /**
   * The part of the hub's state in one level s, as {@link SpinPropagator#start} takes it.
   *
   * @param sign the level once the window has opened, as ±1
   * @param bra ρ|s⟩, normalised
   * @param norm its norm before that
   * @param polarization 1, but for a free hub, whose one level is its whole state
   */
  record Level(int sign, SpinKet bra, SpinKet ket, double norm, double polarization) {}

  private final Site root;
  private final List<Segment> probedLegs;

  /** The axis, or zero for a free hub. */
  private final Vector3D axis;

  private final Vector3D initialAxis;
  private final int[] flips;
  private final List<Level> levels = new ArrayList<>();

  /**
   * Finds the axis from the first coupling that is not zero.
   *
   * @throws NotApplicableException if the hub's field or one of its kicks does not respect it
   */
  ConservedAxis(Site root, List<Siblings> siblingGroups, Timeline timeline) {
    this.root = root;
    probedLegs = timeline.sample(PROBED_LEGS);
    axis =
        siblingGroups.stream()
            .filter(Siblings::areCoupled)
            .map(
                b ->
                    b.distinct()
                        .map(leaf -> axisOf(leaf, timeline))
                        .flatMap(Optional::stream)
                        .findFirst())
            .flatMap(Optional::stream)
            .findFirst()
            .orElse(Vector3D.ZERO);
    SiteValues site = root.values();
    for (Siblings siblings : siblingGroups) {
      siblings.distinct().limit(1).forEach(this::probe);
    }
    probe(root);
    List<Segment> legs = timeline.legs();
    int opened = 0;
    SpinKet opening = SpinKet.UP;
    for (double[] kick = new double[3]; opened < legs.size() && legs.get(opened).isKick(); ) {
      legs.get(opened++).field(site, 0, kick);
      opening = SteadyRotation.of(opening, kick).after(1);
    }
    initialAxis = opening.rotation().applyInverseTo(axis);
    int closed = legs.size();
    while (closed > opened && legs.get(closed - 1).isKick()) {
      closed--;
    }
    flips = new int[legs.size()];
    for (int leg = 0, sign = 1; leg < flips.length; leg++) {
      sign *= leg >= opened && leg < closed && isFlippedBy(site, legs.get(leg)) ? -1 : 1;
      flips[leg] = sign;
    }
    SpinKet state = SpinKet.of(site.spinor());
    if (isFree()) {
      levels.add(new Level(1, state, state, 1, site.polarization()));
    } else {
      addLevel(1, state, site.polarization());
      addLevel(-1, state, site.polarization());
    }
  }

  /** Adds a level, unless it is empty in ρ = p·|ψ⟩⟨ψ| + (1 − p)/2. */
  private void addLevel(int sign, SpinKet state, double polarization) {
    Vector3D direction = initialAxis.scalarMultiply(sign);
    // The second projection removes the rounding of the first, which a tiny part would magnify.
    SpinKet part = state.along(direction).along(direction);
    double overlap = part.norm() > ModelChecks.SAME ? part.norm() : 0;
    SpinKet ket = overlap > 0 ? part.times(1 / overlap) : state.opposite();
    SpinKet bra = state.combined(polarization * overlap, (1 - polarization) / 2, ket);
    if (bra.norm() > 0) {
      levels.add(new Level(sign, bra.times(1 / bra.norm()), ket, bra.norm(), 1));
    }
  }

  /** A coupling that is switched on only briefly may be zero on all of the probed legs. */
  private Optional<Vector3D> axisOf(Site leaf, Timeline timeline) {
    boolean timed = leaf.hasDrivenCoupling();
    return axisOn(probedLegs, leaf)
        .or(() -> timed ? axisOn(timeline.legs(), leaf) : Optional.empty());
  }

  private static Optional<Vector3D> axisOn(List<Segment> legs, Site leaf) {
    SiteValues site = leaf.values();
    double[] coupling = new double[9];
    Vector3D longest = Vector3D.ZERO;
    for (Segment leg : legs) {
      for (double place : PROBED_PLACES) {
        leg.coupling(site, place * leg.length(), coupling);
        for (int column = 0; column < 3; column++) {
          Vector3D candidate = column(coupling, column);
          longest = candidate.getNorm() > longest.getNorm() ? candidate : longest;
        }
      }
    }
    return longest.getNormSq() > Double.MIN_NORMAL
        ? Optional.of(longest.normalize())
        : Optional.empty();
  }

  private static Vector3D column(double[] matrix, int column) {
    return new Vector3D(matrix[column], matrix[3 + column], matrix[6 + column]);
  }

  private boolean isFree() {
    return axis.getNormSq() == 0;
  }

  private boolean isFlippedBy(SiteValues site, Segment leg) {
    if (!leg.isKick() || isFree()) {
      return false;
    }
    double[] parts = new double[3];
    leg.field(site, 0, parts);
    Vector3D rotation = new Vector3D(parts);
    double halfTurns = Math.rint(rotation.getNorm() / Math.PI);
    double rounding = ModelChecks.SAME * rotation.getNorm();
    boolean whole = Math.abs(rotation.getNorm() - halfTurns * Math.PI) <= rounding;
    if (ModelChecks.isAlong(rotation, axis) || (whole && halfTurns % 2 == 0)) {
      return false;
    }
    if (whole && Math.abs(rotation.dotProduct(axis)) <= rounding) {
      return true;
    }
    throw new NotApplicableException(
        "the kick of {} at t = "
            + ErrorText.number(leg.start())
            + " is neither about the axis of its couplings nor by pi across it",
        root);
  }

  /** Returns the one or two levels that the hub starts in. */
  List<Level> levels() {
    return levels;
  }

  /** Returns the direction that the opening kicks turn into the axis, or zero for a free hub. */
  Vector3D initialAxis() {
    return initialAxis;
  }

  /** Returns −1 on a leg on which kicks have exchanged the levels, and else 1. */
  int reversal(int leg) {
    return flips[leg];
  }

  /** Refuses a spin that breaks the assumption at one of a few times. */
  void probe(Site copy) {
    FieldPanel.Source source = source(copy, copy.values());
    double[] unused = new double[6];
    for (Segment leg : probedLegs) {
      for (double place : PROBED_PLACES) {
        source.read(leg, place * leg.length(), unused);
      }
    }
  }

  /** Returns a spin's b and k, which are checked whenever they are read. */
  FieldPanel.Source source(Site copy, SiteValues site) {
    double[] field = new double[3];
    double[] coupling = new double[9];
    return (leg, offset, out) -> {
      leg.field(site, offset, field);
      System.arraycopy(field, 0, out, 0, 3);
      if (copy.equals(root)) {
        Arrays.fill(out, 3, 6, 0);
        if (!leg.isKick() && !ModelChecks.isAlong(new Vector3D(field), axis)) {
          throw new NotApplicableException(
              "the field of {} is not along the axis of its couplings", root);
        }
      } else {
        leg.coupling(site, offset, coupling);
        project(copy, coupling, out);
      }
    };
  }

  private void project(Site leaf, double[] coupling, double[] out) {
    double size = 0;
    double rest = 0;
    for (int j = 0; j < 3; j++) {
      double x = coupling[j];
      double y = coupling[3 + j];
      double z = coupling[6 + j];
      double k = axis.getX() * x + axis.getY() * y + axis.getZ() * z;
      out[3 + j] = k;
      size += Math.abs(k);
      rest += Math.abs(x - k * axis.getX()) + Math.abs(y - k * axis.getY());
      rest += Math.abs(z - k * axis.getZ());
    }
    if (rest > ModelChecks.SAME * size + Double.MIN_NORMAL) {
      throw new NotApplicableException(
          "the coupling of {} leaves the hub no spin component that it keeps", leaf);
    }
  }
}
