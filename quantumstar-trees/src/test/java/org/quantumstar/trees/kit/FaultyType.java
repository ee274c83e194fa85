package org.quantumstar.trees.kit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.ode.FirstOrderDifferentialEquations;
import org.apache.commons.math3.ode.FirstOrderIntegrator;
import org.apache.commons.math3.ode.nonstiff.DormandPrince853Integrator;
import org.apache.commons.math3.ode.sampling.StepHandler;
import org.apache.commons.math3.ode.sampling.StepInterpolator;
import org.quantumstar.trees.message.LogAmplitude;
import org.quantumstar.trees.message.MessageType;
import org.quantumstar.trees.message.Messages;
import org.quantumstar.trees.message.TreeSpin;
import org.quantumstar.trees.message.Window;

/**
 * An exact message type, with a switch for one fault. A message lists its subtrees, and the root
 * solves the Schrödinger equation of them all. No fault touches the root's own spin.
 */
record FaultyType(Fault fault) implements MessageType<FaultyType.Forest> {
  static final String NAME = "faulty";

  enum Fault {
    NONE,
    SIGN,
    TRANSPOSED_K,
    SWAPPED_TIMES,
    MISSING_CONJUGATE,
    DROPPED_KICK,
    WRONG_REPEAT,
    PHASE_SLIP,
    LOW_ESTIMATE
  }

  record Forest(List<Subtree> subtrees) {}

  record Subtree(TreeSpin top, Forest below) {}

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public Class<Forest> messageClass() {
    return Forest.class;
  }

  @Override
  public Messages<Forest> on(Window window) {
    return new Messages<>() {
      @Override
      public Forest none() {
        return new Forest(List.of());
      }

      @Override
      public Forest combine(Forest one, Forest other) {
        return new Forest(Stream.concat(one.subtrees.stream(), other.subtrees.stream()).toList());
      }

      @Override
      public Forest send(TreeSpin spin, Forest below) {
        return new Forest(List.of(new Subtree(spin, below)));
      }

      @Override
      public Forest repeat(Forest sent, long copies) {
        boolean squaresOnly = fault == Fault.WRONG_REPEAT;
        return Messages.super.repeat(sent, squaresOnly ? Long.highestOneBit(copies) : copies);
      }

      @Override
      public LogAmplitude close(TreeSpin root, Forest below) {
        Subtree tree = new Subtree(root, below);
        Complex log = new StateVector(window, tree, 1).logAmplitude();
        if (fault == Fault.LOW_ESTIMATE) {
          Complex rough = new StateVector(window, tree, 0.999).logAmplitude();
          return LogAmplitude.of(rough, rough.subtract(log).abs() / 10);
        }
        double error = 100 * StateVector.TOLERANCE / Math.exp(log.getReal());
        return LogAmplitude.of(fault == Fault.PHASE_SLIP ? log.exp().log() : log, error)
            .withLeastFactors(Math.exp(log.getReal()), 1);
      }
    };
  }

  /** The state of a tree, as real and imaginary parts. Bit k of an index is 1 if spin k is down. */
  private final class StateVector implements FirstOrderDifferentialEquations, StepHandler {
    static final double TOLERANCE = 1e-10;

    private final List<TreeSpin> spins = new ArrayList<>();
    private final List<Integer> parents = new ArrayList<>();
    private final Window window;
    private final double strength;
    private final double[] bra;
    private int panel;
    private Complex log = Complex.ZERO;

    /** Prepares for a tree whose couplings are all multiplied by a strength. */
    StateVector(Window window, Subtree tree, double strength) {
      this.window = window;
      this.strength = fault == Fault.SIGN ? -strength : strength;
      add(tree, 0);
      bra = productState(fault == Fault.MISSING_CONJUGATE);
    }

    private void add(Subtree subtree, int parent) {
      int number = spins.size();
      spins.add(subtree.top);
      parents.add(parent);
      subtree.below.subtrees.forEach(child -> add(child, number));
    }

    private double[] productState(boolean conjugate) {
      double[] state = new double[getDimension()];
      for (int index = 0; index < state.length / 2; index++) {
        Complex product = Complex.ONE;
        for (int k = 0; k < spins.size(); k++) {
          Complex factor = spins.get(k).state().get((index >> k) & 1);
          product = product.multiply(conjugate && k > 0 ? factor.conjugate() : factor);
        }
        state[2 * index] = product.getReal();
        state[2 * index + 1] = product.getImaginary();
      }
      return state;
    }

    Complex logAmplitude() {
      FirstOrderIntegrator integrator = new DormandPrince853Integrator(0, 1, TOLERANCE, TOLERANCE);
      integrator.addStepHandler(this);
      double[] state = productState(false);
      for (panel = 0; panel < window.panels(); panel++) {
        integrator.integrate(this, 0, state, 1, state);
      }
      return log;
    }

    @Override
    public int getDimension() {
      return 2 << spins.size();
    }

    @Override
    public void computeDerivatives(double fraction, double[] state, double[] rates) {
      Arrays.fill(rates, 0);
      for (int k = 0; k < spins.size(); k++) {
        double[] field = field(k, fraction).toArray();
        RealMatrix given = spins.get(k).coupling(panel, fraction).scalarMultiply(strength);
        RealMatrix coupling = fault == Fault.TRANSPOSED_K ? given.transpose() : given;
        for (int axis = 0; axis < 3; axis++) {
          double[] turned = spinTimes(k, axis, state);
          addRate(field[axis], turned, rates);
          for (int row = 0; row < 3 && k > 0; row++) {
            addRate(coupling.getEntry(row, axis), spinTimes(parents.get(k), row, turned), rates);
          }
        }
      }
    }

    private Vector3D field(int k, double fraction) {
      TreeSpin spin = spins.get(k);
      if (k > 0 && fault == Fault.SWAPPED_TIMES) {
        return spin.field(window.panels() - 1 - panel, 1 - fraction);
      }
      boolean dropped = k > 0 && fault == Fault.DROPPED_KICK && isKick(spin);
      return dropped ? Vector3D.ZERO : spin.field(panel, fraction);
    }

    /** A kick takes no time, so a coupling that acts in the window vanishes in its panel. */
    private boolean isKick(TreeSpin spin) {
      IntPredicate coupled = other -> spin.coupling(other, 0.5).getNorm() > 0;
      return !coupled.test(panel) && IntStream.range(0, window.panels()).anyMatch(coupled);
    }

    /** Returns S^axis of spin k times a state. */
    private static double[] spinTimes(int k, int axis, double[] state) {
      double[] product = new double[state.length];
      for (int from = 0; from < state.length; from += 2) {
        int to = axis == 2 ? from : from ^ (2 << k);
        double half = axis == 0 || (from & (2 << k)) == 0 ? 0.5 : -0.5;
        product[to] = half * (axis == 1 ? -state[from + 1] : state[from]);
        product[to + 1] = half * (axis == 1 ? state[from] : state[from + 1]);
      }
      return product;
    }

    /** Adds −i·factor·state to the rates. */
    private static void addRate(double factor, double[] state, double[] rates) {
      for (int k = 0; k < state.length; k += 2) {
        rates[k] += factor * state[k + 1];
        rates[k + 1] -= factor * state[k];
      }
    }

    @Override
    public void init(double start, double[] state, double end) {}

    /** Follows the phase from step to step. */
    @Override
    public void handleStep(StepInterpolator step, boolean isLast) {
      double[] state = step.getInterpolatedState();
      double re = 0;
      double im = 0;
      for (int k = 0; k < state.length; k += 2) {
        re += bra[k] * state[k] + bra[k + 1] * state[k + 1];
        im += bra[k] * state[k + 1] - bra[k + 1] * state[k];
      }
      double turn = Math.IEEEremainder(Math.atan2(im, re) - log.getImaginary(), 2 * Math.PI);
      log = new Complex(Math.log(Math.hypot(re, im)), log.getImaginary() + turn);
    }
  }
}
