package org.quantumstar.oracles.internal.secular;

import org.apache.commons.math3.complex.Complex;
import org.quantumstar.core.internal.linalg.ComplexMatrix;
import org.quantumstar.core.model.Site;
import org.quantumstar.core.model.SiteValues;
import org.quantumstar.oracles.internal.Timeline;

/** The {@link Overlap} of any static leaf at the end of a {@link PulseTrain}, for each duration. */
final class MatrixEcho extends Overlap {
  private final ConservedAxis conserved;
  private final Timeline timeline;
  private final PulseTrain train;
  private final FieldPanel panel = new FieldPanel(LeafOperators.PARTS);

  private record Matrices(Eigenbasis plus, Eigenbasis minus, double duration)
      implements PulseTrain.Propagators<ComplexMatrix> {
    @Override
    public ComplexMatrix free(int level, double fraction) {
      Eigenbasis basis = level > 0 ? plus : minus;
      return basis.vectors().times(basis.turn(fraction * duration, basis.inverse()));
    }

    @Override
    public ComplexMatrix times(ComplexMatrix later, ComplexMatrix earlier) {
      return later.times(earlier);
    }
  }

  MatrixEcho(ConservedAxis conserved, Timeline timeline, PulseTrain train) {
    super(timeline);
    this.conserved = conserved;
    this.timeline = timeline;
    this.train = train;
  }

  @Override
  void compute(Site leaf) {
    SiteValues values = leaf.values();
    LeafOperators operators = LeafOperators.of(leaf);
    panel.hold(operators.source(conserved, leaf, values), timeline.segments().get(0));
    Eigenbasis plus = Eigenbasis.of(operators.hamiltonian(panel, 1, 0));
    Eigenbasis minus = Eigenbasis.of(operators.hamiltonian(panel, -1, 0));
    Eigenbasis larger = plus.norm() > minus.norm() ? plus : minus;
    ComplexMatrix state = ComplexMatrix.of(values.state());
    for (int output = timeline.firstOutput(0); output < re.length; output++) {
      double time = timeline.offset(output);
      PulseTrain.Pair<ComplexMatrix> pair = train.evolve(new Matrices(plus, minus, time));
      Complex overlap = pair.plus().adjoint().traceOfProduct(pair.minus().times(state));
      re[output] = overlap.getReal();
      im[output] = overlap.getImaginary();
      errors[output] =
          2
              * (train.factors() * larger.error(0, 0)
                  + larger.error(time, time * train.timeRounding()));
    }
  }
}
