package org.quantumstar.trees.internal.gaussian;

import static org.quantumstar.core.internal.time.Gauss.NODES;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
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
  static Kernel of(Modes lanes) {
    List<Mode> modes = new ArrayList<>();
    for (int r = 0; r < lanes.rank; r++) {
      modes.add(new Mode(read(lanes.a, r, lanes.width), read(lanes.b, r, lanes.width)));
    }
    return new Kernel(modes);
  }

  private static ComplexArray read(ComplexArray[][] tables, int lane, int width) {
    ComplexArray function = new ComplexArray(3 * NODES * tables.length);
    for (int row = 0; row < 3 * tables.length; row++) {
      ComplexArray table = tables[row / 3][row % 3];
      for (int j = 0; j < NODES; j++) {
        function.re[row * NODES + j] = table.re[j * width + lane];
        function.im[row * NODES + j] = table.im[j * width + lane];
      }
    }
    return function;
  }

  /** Puts vector functions into a lane each, by panel and axis. */
  static ComplexArray[][] inLanes(List<ComplexArray> functions, int panels, int width) {
    ComplexArray[][] tables = Modes.factor(panels, width);
    for (int lane = 0; lane < functions.size(); lane++) {
      ComplexArray function = functions.get(lane);
      for (int row = 0; row < 3 * panels; row++) {
        ComplexArray table = tables[row / 3][row % 3];
        for (int j = 0; j < NODES; j++) {
          table.re[j * width + lane] = function.re[row * NODES + j];
          table.im[j * width + lane] = function.im[row * NODES + j];
        }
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

  /** Returns a kernel of fewer modes; see {@link Compression}. */
  Kernel compressed(Panels panels, double tolerance) {
    return Compression.of(panels.lanes(), inLanes(panels.lanes(), panels.size()), tolerance);
  }

  /** Returns the modes with |a||b| above a size. */
  Kernel above(double size) {
    return new Kernel(
        modes.stream()
            .filter(
                mode -> Functions.squaredNorm(mode.a) * Functions.squaredNorm(mode.b) > size * size)
            .toList());
  }
}
