package org.quantumstar.core.internal.recipe;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.apache.commons.math3.linear.FieldMatrix;
import org.jspecify.annotations.Nullable;
import org.quantumstar.core.internal.expression.PlainEvaluator;
import org.quantumstar.core.internal.expression.Term;
import org.quantumstar.core.internal.linalg.ComplexMatrix;
import org.quantumstar.core.model.JumpOperator;
import org.quantumstar.core.model.ModelException;
import org.quantumstar.core.model.SiteValues;

/** Evaluates the expressions of one spin. {@link SiteBlock} does that for many at once. */
final class SiteEvaluator implements SiteValues {
  private final SpinInstance site;
  private final Template template;
  private final PlainEvaluator evaluator;
  private @Nullable SiteMatrices matrices;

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
    ComplexMatrix factor = matrices().stateFactor(spinor(), populations());
    return factor.times(factor.adjoint()).toFieldMatrix();
  }

  @Override
  public FieldMatrix<Complex> stateFactor() {
    return matrices().stateFactor(spinor(), populations()).toFieldMatrix();
  }

  @Override
  public double[] populations() {
    int levels = matrices().turnedLevels();
    if (template.levels().coherent()) {
      return SiteMatrices.thermal(levels, polarization());
    }
    double[] weights = new double[levels];
    weights[(int) Math.round((levels - 1) / 2.0 - evaluator.value(template.levels().start()))] = 1;
    return weights;
  }

  private SiteMatrices matrices() {
    if (matrices == null) {
      matrices = new SiteMatrices(site);
    }
    return matrices;
  }

  @Override
  public void quadratic(double time, double[] out) {
    Arrays.fill(out, 0);
    evaluate(template.levels().quadratic(), time, out);
  }

  @Override
  public FieldMatrix<Complex> hamiltonian(double time) {
    double[] field = new double[3];
    field(time, field);
    double[] quadratic = new double[template.levels().quadratic().size()];
    quadratic(time, quadratic);
    return matrices().hamiltonian(field, quadratic).toFieldMatrix();
  }

  @Override
  public FieldMatrix<Complex> kickGenerator(int item, double time) {
    double[] rotation = new double[3];
    kick(item, time, rotation);
    return matrices().generator(rotation).toFieldMatrix();
  }

  @Override
  public double jumpRate(JumpOperator operator) {
    List<Term> rates = template.levels().jumps();
    return rates.isEmpty() ? 0 : evaluator.value(rates.get(SpinLevels.placeOf(operator)));
  }

  @Override
  public List<FieldMatrix<Complex>> jumpOperators() {
    return Stream.of(JumpOperator.values())
        .filter(operator -> jumpRate(operator) > 0)
        .map(
            operator ->
                matrices().of(operator).scale(Math.sqrt(jumpRate(operator))).toFieldMatrix())
        .toList();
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
