package org.quantumstar.bench.study;

import org.apache.commons.math3.complex.Complex;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.method.Row;
import org.quantumstar.core.method.Status;
import org.quantumstar.core.model.Model;
import org.quantumstar.tensornet.SlicedStar;
import org.quantumstar.tensornet.TemporalMpo;

/**
 * The paper's influence-matrix baseline on a star of the driven ensemble: 100 slices, and the
 * leaves multiplied in one at a time, each followed by a truncation.
 */
final class SlicedBath {
  /** The paper's gate order and plain truncation. */
  static final String PAPER = "paper";

  /** Our second-order gate order and weighted truncation. */
  static final String SYMMETRIC = "symmetric";

  private final Model model;
  private final Options options;
  private final SlicedStar star;

  SlicedBath(Model model, String splitting) {
    this.model = model;
    options = StudyContext.OPTIONS.with("slices", "100").with("splitting", splitting);
    star = SlicedStar.of(model, options);
  }

  /** Returns the options with which {@code circuit} applies the same gates. */
  Options options() {
    return options;
  }

  /** Returns the amplitude at a bond dimension, with the message's size and no error estimate. */
  Row at(int chi) {
    TemporalMpo bath = star.leaf("leaf", 0);
    for (int leaf = 1; leaf < model.spinCount() - 1; leaf++) {
      bath = bath.times(star.leaf("leaf", leaf), chi, 0);
    }
    Complex logAmplitude = star.close(bath);
    return Row.of(model.end(), "im", logAmplitude, Double.POSITIVE_INFINITY, Status.UNCONTROLLED)
        .withCost(0, bath.parameterCount());
  }
}
