package org.quantumstar.core.internal.recipe;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.apache.commons.math3.linear.FieldMatrix;
import org.apache.commons.math3.linear.MatrixUtils;
import org.quantumstar.core.internal.expression.PlainEvaluator;
import org.quantumstar.core.internal.expression.Term;
import org.quantumstar.core.model.ModelException;
import org.quantumstar.core.model.SiteValues;

/** Evaluates the expressions of one spin. {@link SiteBlock} does that for many at once. */
final class SiteEvaluator implements SiteValues {
  private final SpinInstance site;
  private final Template template;
  private final PlainEvaluator evaluator;

  /** The time that the values are for. Field and coupling are mostly read at the same one. */
  private double now = Double.NaN;

  /**
   * Evaluates a copy.
   *
   * @throws ModelException if one of its values breaks its rule
   */
  SiteEvaluator(SpinInstance site) {
    this.site = site;
    template = site.entry.template();
    evaluator = new PlainEvaluator(site.entry.tape()).bind(site);
    template.checks().forEach(check -> site.check(check, evaluator, 0));
  }

  @Override
  public double[] spinor() {
    List<Term> terms = template.spinor();
    return new double[] {
      evaluator.value(terms.get(0)), 0, evaluator.value(terms.get(1)), evaluator.value(terms.get(2))
    };
  }

  @Override
  public FieldMatrix<Complex> state() {
    Complex[] halves = {new Complex(0.5), new Complex(0.5)};
    return MatrixUtils.createFieldDiagonalMatrix(halves).add(dotSpin(bloch().toArray()));
  }

  @Override
  public FieldMatrix<Complex> hamiltonian(double time) {
    double[] field = new double[3];
    field(time, field);
    return dotSpin(field);
  }

  @Override
  public FieldMatrix<Complex> kickGenerator(int item, double time) {
    double[] rotation = new double[3];
    kick(item, time, rotation);
    return dotSpin(rotation);
  }

  /** Returns v·S. */
  static FieldMatrix<Complex> dotSpin(double... v) {
    Complex lower = new Complex(v[0] / 2, v[1] / 2);
    return MatrixUtils.createFieldMatrix(
        new Complex[][] {
          {new Complex(v[2] / 2), lower.conjugate()}, {lower, new Complex(-v[2] / 2)}
        });
  }

  @Override
  public Vector3D direction() {
    double[] psi = spinor();
    return new Vector3D(
        2 * psi[0] * psi[2],
        2 * psi[0] * psi[3],
        psi[0] * psi[0] - psi[2] * psi[2] - psi[3] * psi[3]);
  }

  @Override
  public double polarization() {
    return evaluator.value(template.polarization());
  }

  @Override
  public void field(double time, double[] out) {
    evaluate(template.field(), time, out);
  }

  @Override
  public void coupling(double time, double[] out) {
    evaluate(template.coupling(), time, out);
  }

  @Override
  public void kick(int item, double time, double[] out) {
    Arrays.fill(out, 0);
    if (item < template.kicks().size()) {
      KickTrain train = template.kicks().get(item);
      double first = evaluator.value(train.first());
      if (KickTrain.kicksAt(
          time, first, evaluator.value(train.period()), evaluator.value(train.count()))) {
        Arrays.setAll(out, axis -> evaluator.value(train.rotation().get(axis)));
      }
    }
  }

  private void evaluate(List<CheckedTerm> drive, double time, double[] out) {
    if (time != now) {
      now = Double.NaN;
      evaluator.at(time);
      now = time;
    }
    for (int k = 0; k < drive.size(); k++) {
      out[k] = site.check(drive.get(k), evaluator, time);
    }
  }
}
