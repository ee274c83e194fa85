package org.quantumstar.oracles.internal.secular;

import static org.quantumstar.oracles.internal.AmplitudeSeries.ROUNDING;

import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.quantumstar.core.model.Segment;
import org.quantumstar.core.model.Site;
import org.quantumstar.core.model.SiteValues;
import org.quantumstar.oracles.internal.Timeline;

/**
 * The {@link Overlap} of a static spin ½ at the end of a {@link PulseTrain}, for all its durations
 * at once. A propagator w − i·(x, y, z)·σ is four arrays over the outputs.
 */
final class SpinHalfEcho extends Overlap implements PulseTrain.Propagators<double[][]> {
  private final ConservedAxis conserved;
  private final PulseTrain train;
  private final Segment segment;
  private final Phases phases;
  private final FieldPanel panel = new FieldPanel(FieldPanel.FIELD_PARTS);

  SpinHalfEcho(ConservedAxis conserved, Timeline timeline, PulseTrain train) {
    super(timeline);
    this.conserved = conserved;
    this.train = train;
    segment = timeline.segments().get(0);
    int first = timeline.firstOutput(0);
    phases = new Phases(timeline, 0, 0, first, re.length - first, train.recurrenceSteps());
  }

  @Override
  void compute(Site leaf) {
    SiteValues values = leaf.values();
    panel.hold(conserved.source(leaf, values), segment);
    PulseTrain.Pair<double[][]> pair = train.evolve(this);
    double[][] inverse = pair.plus();
    for (int k = 0; k < phases.count(); k++) {
      inverse[0][k] = -inverse[0][k];
    }
    // This is −U⁺†U⁻, and Tr[ρ (w − i·v·σ)] = w − i·v·bloch.
    double[][] u = times(inverse, pair.minus());
    Vector3D bloch = values.bloch();
    double rate = Math.max(field(1).getNorm(), field(-1).getNorm()) / 2;
    double fixed = train.factors() * (phases.rounding() + 3 * ROUNDING) + rate * phases.timeError();
    double growth = rate * (4 * ROUNDING + train.timeRounding());
    for (int k = 0, output = phases.first(); k < phases.count(); k++, output++) {
      re[output] = -u[0][k];
      im[output] = bloch.getX() * u[1][k] + bloch.getY() * u[2][k] + bloch.getZ() * u[3][k];
      errors[output] = 2 * (fixed + growth * phases.elapsed(k));
    }
  }

  private Vector3D field(int level) {
    return new Vector3D(panel.steady(0, level), panel.steady(1, level), panel.steady(2, level));
  }

  private double[][] empty() {
    int count = phases.count();
    return new double[][] {
      new double[count], new double[count], new double[count], new double[count]
    };
  }

  @Override
  public double[][] free(int level, double fraction) {
    Vector3D field = field(level);
    double size = field.getNorm();
    double[][] u = empty();
    double[] sin = u[3];
    phases.write(size / 2 * fraction, u[0], sin);
    for (int axis = 0; axis < 3; axis++) {
      double share = size == 0 ? 0 : panel.steady(axis, level) / size;
      double[] part = u[1 + axis];
      for (int k = 0; k < sin.length; k++) {
        part[k] = share * sin[k];
      }
    }
    return u;
  }

  @Override
  public double[][] times(double[][] a, double[][] b) {
    double[][] product = empty();
    double[] w = product[0];
    for (int k = 0; k < w.length; k++) {
      w[k] = a[0][k] * b[0][k] - a[1][k] * b[1][k] - a[2][k] * b[2][k] - a[3][k] * b[3][k];
    }
    component(a, b, 1, 2, 3, product[1]);
    component(a, b, 2, 3, 1, product[2]);
    component(a, b, 3, 1, 2, product[3]);
    return product;
  }

  /** Writes the component i of a product, where i, j and l are in cyclic order. */
  private static void component(double[][] a, double[][] b, int i, int j, int l, double[] out) {
    double[] aw = a[0];
    double[] ai = a[i];
    double[] aj = a[j];
    double[] al = a[l];
    double[] bw = b[0];
    double[] bi = b[i];
    double[] bj = b[j];
    double[] bl = b[l];
    for (int k = 0; k < out.length; k++) {
      out[k] = aw[k] * bi[k] + ai[k] * bw[k] + aj[k] * bl[k] - al[k] * bj[k];
    }
  }
}
