package org.quantumstar.oracles.internal.secular;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.quantumstar.core.internal.support.ErrorText;
import org.quantumstar.core.model.JumpOperator;
import org.quantumstar.core.model.Segment;
import org.quantumstar.core.model.Siblings;
import org.quantumstar.core.model.Site;
import org.quantumstar.core.model.SiteValues;
import org.quantumstar.oracles.internal.ModelChecks;
import org.quantumstar.oracles.internal.NotApplicableException;
import org.quantumstar.oracles.internal.Timeline;

/**
 * The axis n along which the root's spin is conserved, and the root's level on each segment. Every
 * coupling must have the form K = n kᵀ. An uncoupled root without jump operators may have any
 * field. Kicks at the start or end of the window may be about any axis, since no coupling acts
 * beyond them. Immutable.
 */
final class ConservedAxis {
  private static final int PROBED_SEGMENTS = 8;
  private static final Map<JumpOperator, Vector3D> JUMP_AXES =
      Map.of(
          JumpOperator.X,
          Vector3D.PLUS_I,
          JumpOperator.Y,
          Vector3D.PLUS_J,
          JumpOperator.Z,
          Vector3D.PLUS_K);

  /** Fractions of a segment. They are not round, since a drive may vanish at round times. */
  private static final double[] PROBED_POSITIONS = {0.2137, 0.7719};

  /**
   * The part of the root's state in one level s, as {@link SpinPropagator#start} takes it.
   *
   * @param sign the level once the window has opened, as ±1
   * @param bra ρ|s⟩, normalised
   * @param norm its norm before that
   * @param polarization 1, except for an uncoupled root, whose one level is its whole state
   */
  record Level(int sign, SpinKet bra, SpinKet ket, double norm, double polarization) {}

  private final Site root;
  private final List<Segment> probedSegments;
  private final List<Segment> smoothSegments;

  /** The axis, or zero for an uncoupled root. */
  final Vector3D axis;

  /** The direction that the opening kicks rotate into the axis, or zero for an uncoupled root. */
  final Vector3D initialAxis;

  private final int[] flips;

  /** The one or two levels that the root starts in. */
  final List<Level> levels = new ArrayList<>();

  /**
   * Finds the axis from the first coupling that is not zero.
   *
   * @throws NotApplicableException if the root's field or one of its kicks does not respect it
   */
  ConservedAxis(Site root, List<Siblings> siblingGroups, Timeline timeline) {
    this.root = root;
    probedSegments = timeline.sample(PROBED_SEGMENTS);
    smoothSegments = timeline.segments().stream().filter(segment -> !segment.isKick()).toList();
    axis =
        siblingGroups.stream()
            .filter(Siblings::areCoupled)
            .map(
                siblings -> siblings.distinct().flatMap(leaf -> axisOf(leaf, timeline)).findFirst())
            .flatMap(Optional::stream)
            .findFirst()
            .orElseGet(() -> axisOfJumps(root));
    SiteValues values = root.values();
    for (Siblings siblings : siblingGroups) {
      siblings.distinct().limit(1).forEach(this::probeThroughout);
    }
    probeThroughout(root);
    List<Segment> segments = timeline.segments();
    int opened = 0;
    SpinKet opening = SpinKet.UP;
    for (double[] kick = new double[3];
        opened < segments.size() && segments.get(opened).isKick(); ) {
      segments.get(opened++).field(values, 0, kick);
      opening = SteadyRotation.of(opening, kick).after(1);
    }
    initialAxis = opening.rotation().applyInverseTo(axis);
    int closed = segments.size();
    while (closed > opened && segments.get(closed - 1).isKick()) {
      closed--;
    }
    flips = new int[segments.size()];
    for (int segment = 0, sign = 1; segment < flips.length; segment++) {
      sign *=
          segment >= opened && segment < closed && isFlippedBy(values, segments.get(segment))
              ? -1
              : 1;
      flips[segment] = sign;
    }
    SpinKet state = SpinKet.of(values.spinor());
    if (isUncoupled()) {
      levels.add(new Level(1, state, state, 1, values.polarization()));
    } else {
      addLevel(1, state, values.polarization());
      addLevel(-1, state, values.polarization());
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

  /** A coupling that is switched on only briefly may be zero on all of the probed segments. */
  private Stream<Vector3D> axisOf(Site leaf, Timeline timeline) {
    return axisOn(probedSegments, leaf)
        .or(() -> leaf.hasDrivenCoupling() ? axisOn(timeline.segments(), leaf) : Optional.empty())
        .stream();
  }

  private static Optional<Vector3D> axisOn(List<Segment> segments, Site leaf) {
    SiteValues values = leaf.values();
    double[] coupling = new double[9];
    Vector3D longest = Vector3D.ZERO;
    for (Segment segment : segments) {
      for (double position : PROBED_POSITIONS) {
        segment.coupling(values, position * segment.length(), coupling);
        for (int j = 0; j < 3; j++) {
          Vector3D candidate = new Vector3D(coupling[j], coupling[3 + j], coupling[6 + j]);
          longest = candidate.getNorm() > longest.getNorm() ? candidate : longest;
        }
      }
    }
    return longest.getNormSq() > Double.MIN_NORMAL
        ? Optional.of(longest.normalize())
        : Optional.empty();
  }

  private boolean isUncoupled() {
    return axis.getNormSq() == 0;
  }

  private boolean isFlippedBy(SiteValues values, Segment segment) {
    if (!segment.isKick() || isUncoupled()) {
      return false;
    }
    double[] parts = new double[3];
    segment.field(values, 0, parts);
    Vector3D rotation = new Vector3D(parts);
    double piMultiple = Math.rint(rotation.getNorm() / Math.PI);
    double rounding = ModelChecks.SAME * rotation.getNorm();
    boolean whole = Math.abs(rotation.getNorm() - piMultiple * Math.PI) <= rounding;
    if (ModelChecks.isAlong(rotation, axis) || (whole && piMultiple % 2 == 0)) {
      return false;
    }
    if (whole && Math.abs(rotation.dotProduct(axis)) <= rounding) {
      return true;
    }
    throw new NotApplicableException(
        "the kick of {} at t = "
            + ErrorText.number(segment.start())
            + " is neither about the axis of its couplings nor by pi across it",
        root);
  }

  /** Returns −1 on a segment on which kicks have exchanged the levels, and else 1. */
  int reversal(int segment) {
    return flips[segment];
  }

  /** Refuses a spin that breaks the assumption at one of a few times. */
  void probe(Site site) {
    probe(site, probedSegments);
  }

  /** Does the same on every segment, as a drive may act on only a few. */
  void probeThroughout(Site site) {
    probe(site, site.isDriven() ? smoothSegments : probedSegments);
  }

  private void probe(Site site, List<Segment> segments) {
    FieldPanel.Source source = source(site, site.values());
    double[] unused = new double[6];
    for (Segment segment : segments) {
      for (double position : PROBED_POSITIONS) {
        source.read(segment, position * segment.length(), unused);
      }
    }
  }

  /** Returns a spin's b and k, which are checked whenever they are read. */
  FieldPanel.Source source(Site site, SiteValues values) {
    double[] field = new double[3];
    double[] coupling = new double[9];
    return (segment, offset, out) -> {
      segment.field(values, offset, field);
      System.arraycopy(field, 0, out, 0, 3);
      if (site.equals(root)) {
        Arrays.fill(out, 3, 6, 0);
        if (!segment.isKick() && !ModelChecks.isAlong(new Vector3D(field), axis)) {
          throw new NotApplicableException(
              "the field of {} is not along the axis of its couplings", root);
        }
      } else {
        segment.coupling(values, offset, coupling);
        project(site, coupling, out);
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

  /**
   * Returns the rate at which the root's own jump operators damp its spin across the axis.
   *
   * @throws NotApplicableException if one of them does not commute with its spin along the axis
   */
  double dephasingRate() {
    SiteValues values = root.values();
    double rate = 0;
    for (JumpOperator jump : JumpOperator.values()) {
      if (values.jumpRate(jump) > 0) {
        if (!JUMP_AXES.containsKey(jump) || !ModelChecks.isAlong(JUMP_AXES.get(jump), axis)) {
          throw new NotApplicableException(
              "the jump operator '"
                  + jump.label()
                  + "' of {} flips it along the axis of its couplings",
              root);
        }
        rate += values.jumpRate(jump) / 2;
      }
    }
    return rate;
  }

  /** Returns the axis that an uncoupled root's jump operators give it, or zero. */
  private static Vector3D axisOfJumps(Site root) {
    SiteValues values = root.values();
    return Arrays.stream(JumpOperator.values())
        .filter(jump -> values.jumpRate(jump) > 0)
        .map(jump -> JUMP_AXES.getOrDefault(jump, Vector3D.PLUS_K))
        .findFirst()
        .orElse(Vector3D.ZERO);
  }
}
