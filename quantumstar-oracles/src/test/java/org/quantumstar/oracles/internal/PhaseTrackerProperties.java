package org.quantumstar.oracles.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.math3.complex.Complex;

class PhaseTrackerProperties {
  /** Each zero turns the phase by the angle under which it sees the path. */
  @Property(seed = "1", tries = 300)
  void passesEveryZeroOnTheRightSide(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Complex[] zeros = new Complex[4];
    double turn = 0;
    for (int k = 0; k < zeros.length; k++) {
      double miss = Math.pow(10, random.nextDouble(-9, 0)) * (random.nextBoolean() ? 1 : -1);
      zeros[k] = new Complex(random.nextDouble(-1, 1), miss);
      turn += Complex.ONE.subtract(zeros[k]).divide(zeros[k].add(1).negate()).getArgument();
    }
    ComplexFunction product =
        (x, out) -> {
          Complex value = Complex.ONE;
          Complex slope = Complex.ZERO;
          for (Complex zero : zeros) {
            slope = slope.multiply(zero.negate().add(x)).add(value);
            value = value.multiply(zero.negate().add(x));
          }
          double[] parts = {
            value.getReal(), value.getImaginary(), slope.getReal(), slope.getImaginary()
          };
          System.arraycopy(parts, 0, out, 0, 4);
        };
    PhaseTracker tracker = new PhaseTracker(product, -1, 0, 0.5, 0);
    double start = tracker.phase();

    tracker.advance(1);

    assertThat(tracker.phase() - start).isCloseTo(turn, within(1e-9));
  }
}
