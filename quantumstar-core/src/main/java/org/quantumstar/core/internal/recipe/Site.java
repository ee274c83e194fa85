package org.quantumstar.core.internal.recipe;

import java.util.Arrays;
import java.util.List;
import org.quantumstar.core.internal.expression.PlainEvaluator;
import org.quantumstar.core.internal.expression.Term;
import org.quantumstar.core.model.ModelException;

/** One spin with its values worked out, for code that takes spins one by one. Not thread-safe. */
public final class Site {
  private final Copy copy;
  private final Template template;
  private final PlainEvaluator values;

  /** The time that the values are for. Field and coupling are mostly read at the same one. */
  private double now = Double.NaN;

  /**
   * Evaluates a copy.
   *
   * @throws ModelException if one of its values breaks its rule
   */
  public Site(Copy copy) {
    this.copy = copy;
    template = copy.entry().template();
    values = new PlainEvaluator(copy.entry().tape()).bind(copy);
    template.checks().forEach(check -> checked(check, 0));
  }

  /** Returns the coherent state as {Re ψ₀, Im ψ₀, Re ψ₁, Im ψ₁}. */
  public double[] spinor() {
    List<Term> terms = template.spinor();
    return new double[] {
      values.value(terms.get(0)), 0, values.value(terms.get(1)), values.value(terms.get(2))
    };
  }

  public double polarization() {
    return values.value(template.polarization());
  }

  /** Writes the three components of the field at a time. */
  public void field(double time, double[] out) {
    evaluate(template.field(), time, out);
  }

  /** Writes the coupling to the parent at a time, row by row. */
  public void coupling(double time, double[] out) {
    evaluate(template.coupling(), time, out);
  }

  /**
   * Writes the angle times the axis of the kick that an item of this spin's list gives at a time of
   * the {@link Schedule}: zero if it gives none, or if the list is shorter.
   */
  public void kick(int item, double time, double[] out) {
    Arrays.fill(out, 0);
    if (item < template.kicks().size()) {
      KickTrain train = template.kicks().get(item);
      double first = values.value(train.first());
      if (KickTrain.kicksAt(
          time, first, values.value(train.period()), values.value(train.count()))) {
        Arrays.setAll(out, axis -> values.value(train.rotation().get(axis)));
      }
    }
  }

  private void evaluate(List<Quantity> drive, double time, double[] out) {
    if (time != now) {
      now = Double.NaN;
      values.at(time);
      now = time;
    }
    for (int k = 0; k < drive.size(); k++) {
      out[k] = checked(drive.get(k), time);
    }
  }

  private double checked(Quantity quantity, double time) {
    double value = values.value(quantity.term());
    if (!quantity.allows(value)) {
      throw copy.fault(quantity, value, time);
    }
    return value;
  }
}
