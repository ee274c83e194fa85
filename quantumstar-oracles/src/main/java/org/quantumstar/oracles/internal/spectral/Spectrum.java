package org.quantumstar.oracles.internal.spectral;

import static org.quantumstar.oracles.internal.AmplitudeSeries.ROUNDING;

import java.util.Arrays;
import org.apache.commons.math3.complex.Complex;
import org.quantumstar.core.model.Model;
import org.quantumstar.oracles.internal.AmplitudeSeries;
import org.quantumstar.oracles.internal.PhaseTracker;

/**
 * The energies of a static model and their weights in Ψ₀, which give A(t) = Σ w·exp(−iEt).
 *
 * @param error a bound on the error in A that does not grow with time
 * @param energyError a bound on the error of the energies
 */
@SuppressWarnings("ArrayRecordComponent")
record Spectrum(double[] energies, double[] weights, double error, double energyError) {

  /** Returns the spectrum of a state that is this one with some weight, and else at energy 0. */
  Spectrum besideZeroEnergy(double share, double rest) {
    double[] mixed = Arrays.copyOf(weights, weights.length + 1);
    Arrays.setAll(mixed, line -> line < weights.length ? share * weights[line] : rest);
    return new Spectrum(
        Arrays.copyOf(energies, mixed.length), mixed, share * error, share * energyError);
  }

  /** Returns A at one time. */
  Complex amplitude(double time) {
    double[] value = new double[4];
    sum(0, time, value);
    return new Complex(value[0], value[1]);
  }

  /** Returns a bound on the error in A. */
  double error(double time) {
    return error + 2 * ROUNDING + energyError * time;
  }

  /** Returns A at a model's output times, with all energies raised by an offset. */
  AmplitudeSeries amplitudeSeries(Model model, double offset) {
    int heaviest = 0;
    double mean = 0;
    for (int line = 0; line < weights.length; line++) {
      heaviest = weights[line] > weights[heaviest] ? line : heaviest;
      mean += weights[line] * energies[line];
    }
    // If one energy has more than half of the weight, A·exp(iEt) cannot wind around zero.
    boolean dominated = weights[heaviest] > 0.5 + 2 * (error + ROUNDING);
    double centre = dominated ? energies[heaviest] : mean;
    AmplitudeSeries series = new AmplitudeSeries(model);
    PhaseTracker tracker = follow(centre, 0);
    for (int output = 0; output < series.size(); output++) {
      double time = series.time(output);
      if (time == 0) {
        continue;
      }
      if (dominated) {
        tracker = follow(centre, time);
      }
      tracker.advance(time);
      double absolute = error(time);
      double carrier = (offset + centre) * time;
      series.set(
          output,
          Math.log(tracker.modulus()),
          tracker.phase() - carrier,
          absolute / tracker.modulus() + 2 * ROUNDING * Math.abs(offset * time));
      if (!dominated && tracker.smallest() <= 2 * absolute) {
        series.markPhaseAmbiguous(tracker.nearest());
      }
    }
    return series;
  }

  /** Follows A·exp(i·centre·t), which changes no faster than the spread of the energies. */
  private PhaseTracker follow(double centre, double start) {
    double variance = 0;
    for (int line = 0; line < weights.length; line++) {
      variance += Math.abs(weights[line]) * (energies[line] - centre) * (energies[line] - centre);
    }
    return new PhaseTracker(
        (time, out) -> sum(centre, time, out), start, 0, 0.5 / Math.sqrt(variance), 4 * ROUNDING);
  }

  private void sum(double centre, double time, double[] out) {
    Arrays.fill(out, 0);
    for (int line = 0; line < weights.length; line++) {
      double frequency = centre - energies[line];
      double re = weights[line] * Math.cos(frequency * time);
      double im = weights[line] * Math.sin(frequency * time);
      out[0] += re;
      out[1] += im;
      out[2] -= frequency * im;
      out[3] += frequency * re;
    }
  }
}
