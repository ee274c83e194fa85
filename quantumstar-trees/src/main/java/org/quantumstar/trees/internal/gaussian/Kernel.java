package org.quantumstar.trees.internal.gaussian;

import static org.quantumstar.core.internal.time.Gauss.NODES;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.quantumstar.core.internal.lanes.ComplexArray;
import org.quantumstar.core.internal.lanes.Lanes;
import org.quantumstar.core.internal.weak.Modes;
import org.quantumstar.core.internal.weak.SpinField;

/**
 * An ordered kernel Σ_r a_r(t) b_r(t')ᵀ, for t &gt; t', as a list of modes. Vector functions are
 * laid out by {@link SpinField#index}, and never changed once they are in a kernel.
 */
public record Kernel(List<Kernel.Mode> modes) {
  public static final Kernel NONE = new Kernel(List.of());

  public record Mode(ComplexArray a, ComplexArray b) {}

  /** Reads a kernel out of its lanes. */
  static Kernel of(Modes lanes, int panels) {
    List<Mode> modes = new ArrayList<>();
    for (int r = 0; r < lanes.rank; r++) {
      Mode mode =
          new Mode(new ComplexArray(3 * NODES * panels), new ComplexArray(3 * NODES * panels));
      for (int p = 0; p < panels; p++) {
        for (int axis = 0; axis < 3; axis++) {
          read(lanes.a[p][axis], r, lanes.width, mode.a, SpinField.index(p, axis, 0));
          read(lanes.b[p][axis], r, lanes.width, mode.b, SpinField.index(p, axis, 0));
        }
      }
      modes.add(mode);
    }
    return new Kernel(modes);
  }

  private static void read(ComplexArray table, int lane, int width, ComplexArray to, int first) {
    for (int j = 0; j < NODES; j++) {
      to.re[first + j] = table.re[j * width + lane];
      to.im[first + j] = table.im[j * width + lane];
    }
  }

  /** Puts vector functions into a lane each, by panel and axis. */
  static ComplexArray[][] inLanes(List<ComplexArray> functions, int panels, int width) {
    ComplexArray[][] tables = Modes.factor(panels, width);
    for (int lane = 0; lane < functions.size(); lane++) {
      ComplexArray function = functions.get(lane);
      for (int i = 0; i < 3 * NODES * panels; i++) {
        ComplexArray table = tables[i / (3 * NODES)][i / NODES % 3];
        table.re[i % NODES * width + lane] = function.re[i];
        table.im[i % NODES * width + lane] = function.im[i];
      }
    }
    return tables;
  }

  Modes inLanes(Lanes lanes, int panels) {
    int width = lanes.pad(rank());
    return new Modes(
        inLanes(modes.stream().map(Mode::a).toList(), panels, width),
        inLanes(modes.stream().map(Mode::b).toList(), panels, width),
        rank(),
        width);
  }

  public int rank() {
    return modes.size();
  }

  /** Returns about Σ ∫|a| ∫|b|, which bounds the kernel's G1. */
  double size() {
    return modes.stream()
        .mapToDouble(
            mode ->
                Math.sqrt(Functions.squaredNorm(mode.a) * Functions.squaredNorm(mode.b))
                    * mode.a.re.length
                    / (3 * NODES * NODES))
        .sum();
  }

  Kernel plus(Kernel other) {
    return new Kernel(Stream.concat(modes.stream(), other.modes.stream()).toList());
  }

  public Kernel map(UnaryOperator<ComplexArray> onA, UnaryOperator<ComplexArray> onB) {
    return new Kernel(
        modes.stream().map(mode -> new Mode(onA.apply(mode.a), onB.apply(mode.b))).toList());
  }

  /**
   * Returns a kernel of fewer modes, by Gram-Schmidt on the b's, the most important first. What is
   * left out of each mode is below {@code tolerance} times the largest.
   */
  Kernel compressed(Lanes lanes, double tolerance) {
    List<Rest> open = new ArrayList<>(modes.stream().map(Rest::new).toList());
    double least =
        tolerance * tolerance * open.stream().mapToDouble(one -> one.size).max().orElse(0);
    List<Mode> kept = new ArrayList<>();
    open.removeIf(one -> !(one.size > least));
    while (!open.isEmpty()) {
      Rest best = Collections.max(open, Comparator.comparingDouble(one -> one.size));
      ComplexArray unit = Functions.times(1 / Math.sqrt(Functions.squaredNorm(best.b)), best.b);
      ComplexArray a = new ComplexArray(unit.re.length);
      open.forEach(one -> one.giveUp(lanes, unit, a));
      open.removeIf(one -> one.equals(best) || !(one.size > least));
      kept.add(new Mode(a, unit));
    }
    return new Kernel(kept);
  }

  /** Returns the modes with |a||b| above a size. */
  Kernel above(double size) {
    return new Kernel(
        modes.stream()
            .filter(
                mode -> Functions.squaredNorm(mode.a) * Functions.squaredNorm(mode.b) > size * size)
            .toList());
  }

  /** What is left of a mode during compression. */
  private static final class Rest {
    final ComplexArray b;

    /** |a|² |b|². */
    double size;

    private final ComplexArray a;
    private final double weight;
    private double measured;

    Rest(Mode mode) {
      a = mode.a;
      b = Functions.times(1, mode.b);
      weight = Functions.squaredNorm(a);
      size = weight * Functions.squaredNorm(b);
      measured = size;
    }

    /** Moves the part of b along a unit function into the mode that has it as its b. */
    void giveUp(Lanes lanes, ComplexArray unit, ComplexArray itsA) {
      Complex share = Functions.overlap(unit, b);
      Functions.add(lanes, share.negate(), unit, b);
      Functions.add(lanes, share, a, itsA);
      // The part that left was orthogonal to the rest, but the difference loses digits in the end.
      size -=
          weight
              * (share.getReal() * share.getReal() + share.getImaginary() * share.getImaginary());
      if (size < 1e-8 * measured) {
        size = weight * Functions.squaredNorm(b);
        measured = size;
      }
    }
  }
}
