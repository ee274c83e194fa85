package org.quantumstar.core.internal.circuit;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.quantumstar.core.internal.linalg.ComplexMatrix;
import org.quantumstar.core.internal.linalg.SpinMatrices;

/**
 * The uncoupled amplitude of any spin, τ = Tr[Uρ₀]. Its phase is followed in steps that are halved
 * wherever log τ changes fast. The trace of a generator only turns the phase, and is taken exactly.
 */
final class AnySpinAmplitude extends UncoupledAmplitude {
  /**
   * The largest norm of a step's generator, and the largest change of log τ that its slopes may
   * predict.
   */
  private static final double LARGEST_STEP = 0.7;

  /**
   * Only slices that are far too wide for the spin need more steps, and their phase is not used.
   */
  private static final int MOST_STEPS = 1024;

  private static final int MOST_HALVINGS = 24;

  /** A smaller τ is rounding, and has no phase to follow. */
  private static final double NOISE = 1e-13;

  private final Gates gates;
  private final List<ComplexMatrix> spin;

  /** Uρ₀, without the phase of the traces. */
  private ComplexMatrix state;

  private double tracePhase;

  /** The latest step of a spin that is not driven, and its duration. */
  private @Nullable Generator latest;

  private double latestDuration;

  /** The G of a step exp(−iG), as its mean eigenvalue and equal parts of the rest. */
  private static final class Generator {
    final double mean;
    final int steps;
    final ComplexMatrix part;
    private final List<ComplexMatrix> halved = new ArrayList<>();

    Generator(ComplexMatrix whole) {
      mean = trace(whole).getReal() / whole.rows();
      whole.add(-mean, ComplexMatrix.identity(whole.rows()));
      steps =
          (int) Math.max(1, Math.min(MOST_STEPS, Math.ceil(whole.largestRowSum() / LARGEST_STEP)));
      part = whole.scale(1.0 / steps);
    }

    ComplexMatrix gate(int halvings) {
      while (halved.size() <= halvings) {
        halved.add(Gates.evolution(part, Math.scalb(1.0, -halved.size())));
      }
      return halved.get(halvings);
    }
  }

  AnySpinAmplitude(Gates gates, int layers) {
    super(layers);
    this.gates = gates;
    spin = SpinMatrices.of(gates.levels());
    state = gates.density();
  }

  @Override
  void kick(Slice slice, int layer) {
    gates.kickGenerators(slice).forEach(kick -> apply(new Generator(kick), layer));
  }

  @Override
  void evolve(double time, double duration, int layer) {
    if (latest == null || gates.isTimed() || duration != latestDuration) {
      latest = new Generator(gates.hamiltonian(time).scale(duration));
      latestDuration = duration;
    }
    apply(latest, layer);
  }

  private void apply(Generator generator, int layer) {
    tracePhase -= generator.mean;
    advance[layer] -= generator.mean;
    nearest[layer] = Math.min(nearest[layer], distanceFromZero());
    for (int s = 0; s < generator.steps; s++) {
      step(generator, 0, layer);
    }
  }

  private void step(Generator generator, int halvings, int layer) {
    ComplexMatrix next = generator.gate(halvings).times(state);
    double slope = Math.max(logSlope(generator, state), logSlope(generator, next));
    if (Math.scalb(slope, -halvings) > LARGEST_STEP && halvings < MOST_HALVINGS) {
      step(generator, halvings + 1, layer);
      step(generator, halvings + 1, layer);
      return;
    }
    advance[layer] += trace(next).multiply(trace(state).conjugate()).getArgument();
    state = next;
    nearest[layer] = Math.min(nearest[layer], distanceFromZero());
  }

  /** Returns |d log τ| per step. */
  private static double logSlope(Generator generator, ComplexMatrix at) {
    double size = trace(at).abs();
    return size < NOISE ? 0 : generator.part.traceOfProduct(at).abs() / size;
  }

  /**
   * Returns |τ| divided by its response |Tr[S Uρ₀]|/S to a rotation, kept between |τ| and
   * |τ|^(1/2S). A coherent state has the 2S-th power of the amplitude of a spin ½, which is small
   * long before it is near a zero.
   */
  private double distanceFromZero() {
    double size = trace(state).abs();
    int halves = gates.levels() - 1;
    double response =
        2
            * Gates.size(spin.stream().mapToDouble(s -> s.traceOfProduct(state).abs()).toArray())
            / halves;
    return size < NOISE ? 0 : Math.min(size / Math.min(1, response), Math.pow(size, 1.0 / halves));
  }

  private static Complex trace(ComplexMatrix matrix) {
    double re = 0;
    double im = 0;
    for (int k = 0; k < matrix.rows(); k++) {
      re += matrix.re(k, k);
      im += matrix.im(k, k);
    }
    return new Complex(re, im);
  }

  private Complex amplitude() {
    return trace(state).multiply(new Complex(0, tracePhase).exp());
  }

  @Override
  double real() {
    return amplitude().getReal();
  }

  @Override
  double imaginary() {
    return amplitude().getImaginary();
  }
}
