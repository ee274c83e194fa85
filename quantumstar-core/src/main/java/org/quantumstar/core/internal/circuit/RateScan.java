package org.quantumstar.core.internal.circuit;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import org.quantumstar.core.internal.support.Limits;
import org.quantumstar.core.internal.time.Gauss;
import org.quantumstar.core.model.Breakpoint;
import org.quantumstar.core.model.Siblings;
import org.quantumstar.core.model.Site;
import org.quantumstar.core.model.SiteValues;
import org.quantumstar.core.model.SpinSystem;

/**
 * The sizes of the fields, couplings and decay rates between each two breakpoints of a model.
 * Refinement starts from slices that resolve them. Wider slices could alias a drive or a
 * precession, and several slicings would then agree on a wrong answer.
 */
final class RateScan {
  /** The numbers of a field and a coupling. Those of a quadratic term may follow. */
  private static final int COMPONENTS = 12;

  /**
   * The angle that may hide in the last Legendre coefficients of the drives of one group of
   * siblings.
   */
  private static final double HIDDEN_ANGLE = 1e-5;

  /** The factor on Σ‖K‖²·T, as measured to suit the truncation of unpolarised baths. */
  private static final double DEPHASING = 0.4;

  private final List<Breakpoint> instants;
  private final int[] panels;
  private final BitSet oscillating = new BitSet();
  private final double[] rootField;
  private final double[] otherField;
  private final double[] rootCoupling;
  private final double[] otherCoupling;

  /** The largest field that any spin feels from its children. */
  private final double[] felt;

  /** The spin whose children are being scanned. */
  private Site parent;

  /** Over its edges: Σ 2S‖K‖, Σ (4/3) S(S + 1)‖K‖², and Σ K·2⟨S⟩, for the children's spins S. */
  private final double[] sum;

  private final double[] variance;
  private final double[][] meanField;

  /**
   * The mean sizes of a spin's {@link #ownRate} and coupling.
   *
   * @param resolved whether the panels were narrow enough for the drives
   * @param oscillating whether a drive may oscillate a few times within a panel
   */
  private record Sample(double field, double coupling, boolean resolved, boolean oscillating) {}

  RateScan(SpinSystem system) {
    instants = system.breakpoints();
    int stretches = instants.size() - 1;
    panels = new int[stretches];
    rootField = new double[stretches];
    otherField = new double[stretches];
    rootCoupling = new double[stretches];
    otherCoupling = new double[stretches];
    felt = new double[stretches];
    parent = system.root();
    sum = new double[stretches];
    variance = new double[stretches];
    meanField = new double[stretches][3];
    SiteValues root = parent.values();
    for (int s = 0; s < stretches; s++) {
      rootField[s] = resolve(parent, root, s, 1).field + Dissipation.fastestRate(parent);
    }
    system.walk((siblings, size, parents) -> scan(siblings, size, parents, system.root()));
    finishParent(system.root());
  }

  private void scan(Siblings siblings, long size, double parents, Site root) {
    // A walk visits the groups of one parent in a row.
    if (!siblings.parent().equals(parent)) {
      finishParent(root);
      parent = siblings.parent();
    }
    double copies = siblings.isIdentical() ? (double) size : 1;
    for (Iterator<Site> spins = siblings.distinct().iterator(); spins.hasNext(); ) {
      Site copy = spins.next();
      SiteValues site = copy.values();
      double decay = Dissipation.fastestRate(copy);
      int halves = copy.dimension() - 1;
      double[] bloch = copy.isSpinHalf() ? site.bloch().toArray() : new Gates(copy).bloch();
      for (int s = 0; s < panels.length; s++) {
        Sample sample = resolve(copy, site, s, parents * (double) size * halves);
        // The sum holds the field of a parent of spin ½ on its child. A higher spin adds to that.
        double fromParent = (parent.dimension() - 2) * sample.coupling;
        otherField[s] = Math.max(otherField[s], sample.field + decay + fromParent);
        sum[s] += copies * halves * sample.coupling;
        variance[s] += copies * sample.coupling * sample.coupling * (halves * (halves + 2) / 3.0);
        addMeanField(site, bloch, s, copies);
      }
    }
  }

  /**
   * Records the field that the parent feels from its children: their mean, two deviations, and the
   * rate at which those dephase it by the end; but no more than Σ‖K‖, where ‖J·1‖ = |J|. It is
   * multiplied by the parent's 2S, as the energies are.
   */
  private void finishParent(Site root) {
    double[] largest = parent.equals(root) ? rootCoupling : otherCoupling;
    for (int s = 0; s < panels.length; s++) {
      double dephasing = variance[s] * instants.get(instants.size() - 1).time() * DEPHASING;
      double likely = Gates.size(meanField[s]) + 2 * Math.sqrt(variance[s]) + dephasing;
      felt[s] = Math.max(felt[s], (parent.dimension() - 1) * Math.min(likely, sum[s]));
      largest[s] = Math.max(largest[s], sum[s]);
      sum[s] = 0;
      variance[s] = 0;
      Arrays.fill(meanField[s], 0);
    }
  }

  private void addMeanField(SiteValues site, double[] bloch, int stretch, double copies) {
    double[] coupling = new double[9];
    site.coupling(instants.get(stretch).time() + length(stretch) * Gauss.node(7), coupling);
    for (int k = 0; k < coupling.length; k++) {
      meanField[stretch][k / 3] += copies * coupling[k] * bloch[k % 3];
    }
  }

  /** Narrows the panels of a stretch until they resolve a spin, of which so many are alike. */
  private Sample resolve(Site copy, SiteValues site, int stretch, double alike) {
    panels[stretch] = Math.max(1, panels[stretch]);
    Sample sample = sample(copy, site, stretch, alike);
    while (!sample.resolved && panels[stretch] < Limits.SLICES / 16) {
      panels[stretch] += (panels[stretch] + 1) / 2;
      sample = sample(copy, site, stretch, alike);
    }
    oscillating.set(stretch, oscillating.get(stretch) || sample.oscillating);
    return sample;
  }

  private Sample sample(Site copy, SiteValues site, int stretch, double alike) {
    double[] field = new double[3];
    double[] coupling = new double[9];
    double start = instants.get(stretch).time();
    double[] quadratic = new double[copy.hasQuadraticTerm() ? 9 : 0];
    int components = COMPONENTS + quadratic.length;
    if (!copy.isDriven()) {
      read(site, start, field, coupling, quadratic);
      return new Sample(
          ownRate(copy, field, quadratic), Gates.size(coupling) / Math.sqrt(3), true, false);
    }
    int count = panels[stretch];
    double fieldSize = 0;
    double couplingSize = 0;
    double hidden = 0;
    for (int panel = 0; panel < count; panel++) {
      double[] tail = new double[Gauss.TAIL_ROWS * components];
      for (int q = 0; q < Gauss.NODES; q++) {
        double time = start + length(stretch) * (panel + Gauss.node(q)) / count;
        read(site, time, field, coupling, quadratic);
        fieldSize += Gauss.WEIGHTS[q] / count * ownRate(copy, field, quadratic);
        couplingSize += Gauss.WEIGHTS[q] / count * Gates.size(coupling) / Math.sqrt(3);
        for (int k = 0; k < components; k++) {
          double value =
              k < 3 ? field[k] : k < COMPONENTS ? coupling[k - 3] : quadratic[k - COMPONENTS];
          for (int row = 0; row < Gauss.TAIL_ROWS; row++) {
            tail[row * components + k] += Gauss.TAIL[row * Gauss.NODES + q] * value;
          }
        }
      }
      hidden += Gates.size(tail) / count;
    }
    double rounding =
        1e-9 * (fieldSize + couplingSize + Gates.size(quadratic)) + 1e-12 / length(stretch);
    boolean resolved = hidden <= Math.max(HIDDEN_ANGLE / (alike * length(stretch)), rounding);
    return new Sample(fieldSize, couplingSize, resolved, hidden > rounding);
  }

  private static void read(
      SiteValues site, double time, double[] field, double[] coupling, double[] quadratic) {
    site.field(time, field);
    site.coupling(time, coupling);
    if (quadratic.length > 0) {
      site.quadratic(time, quadratic);
    }
  }

  /**
   * Returns max(1, S)·|b| + (2S − 1)·D. The first term bounds both the precession and the rate of
   * the phase. The second is the highest transition frequency of D·S_z², for the D whose traceless
   * part has the norm of Q's.
   */
  private static double ownRate(Site copy, double[] field, double[] quadratic) {
    double squares = 0;
    for (int k = 0; k < quadratic.length; k++) {
      double entry =
          quadratic[k] - (k % 4 == 0 ? (quadratic[0] + quadratic[4] + quadratic[8]) / 3 : 0);
      squares += entry * entry;
    }
    int halves = copy.dimension() - 1;
    return Math.max(1, halves / 2.0) * Gates.size(field) + (halves - 1) * Math.sqrt(1.5 * squares);
  }

  private double length(int stretch) {
    return instants.get(stretch + 1).time() - instants.get(stretch).time();
  }

  /** Returns the largest field that any spin feels from its children. */
  double coupling(int stretch) {
    return felt[stretch];
  }

  /** Returns the pairs of slices that follow the drives, and turn no spin by over a radian each. */
  double pairs(int stretch) {
    double rate =
        rootField[stretch] + otherField[stretch] + rootCoupling[stretch] + otherCoupling[stretch];
    return Math.max(
        rate * length(stretch) / 2, (oscillating.get(stretch) ? 3.0 : 1) * panels[stretch]);
  }
}
