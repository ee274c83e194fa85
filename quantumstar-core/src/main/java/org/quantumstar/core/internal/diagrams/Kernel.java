package org.quantumstar.core.internal.diagrams;

import static org.quantumstar.core.internal.time.Gauss.NODES;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.quantumstar.core.internal.simd.ComplexArray;
import org.quantumstar.core.internal.simd.Lanes;
import org.quantumstar.core.internal.time.NodeVector;

/**
 * An ordered kernel Σ_r a_r(t) b_r(t')ᵀ, for t &gt; t', as a list of modes. Vector functions are
 * laid out by {@link NodeVector#index}, and never changed once they are in a kernel.
 */
public record Kernel(List<Kernel.Mode> modes) {
  public static final Kernel NONE = new Kernel(List.of());

  public record Mode(ComplexArray a, ComplexArray b) {}

  /** Reads a kernel out of its lanes. */
  public static Kernel of(Modes lanes) {
    List<Mode> modes = new ArrayList<>();
    for (int r = 0; r < lanes.rank(); r++) {
      modes.add(new Mode(read(lanes.a(), r, lanes.width()), read(lanes.b(), r, lanes.width())));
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
  public static ComplexArray[][] inLanes(List<ComplexArray> functions, int panels, int width) {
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

  public Modes inLanes(Lanes lanes, int panels) {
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
  public double size() {
    return modes.stream()
        .mapToDouble(
            mode ->
                Math.sqrt(NodeVector.squaredNorm(mode.a) * NodeVector.squaredNorm(mode.b))
                    * mode.a.re.length
                    / (3 * NODES * NODES))
        .sum();
  }

  public Kernel plus(Kernel other) {
    return new Kernel(Stream.concat(modes.stream(), other.modes.stream()).toList());
  }

  public Kernel map(UnaryOperator<ComplexArray> onA, UnaryOperator<ComplexArray> onB) {
    return new Kernel(
        modes.stream().map(mode -> new Mode(onA.apply(mode.a), onB.apply(mode.b))).toList());
  }

  /** Returns a kernel of fewer modes; see {@link KernelCompression}. */
  public Kernel compressed(Lanes lanes, int panels, double tolerance) {
    return KernelCompression.of(lanes, inLanes(lanes, panels), tolerance);
  }

  /** Returns the modes with |a||b| above a size. */
  public Kernel above(double size) {
    return new Kernel(
        modes.stream()
            .filter(
                mode ->
                    NodeVector.squaredNorm(mode.a) * NodeVector.squaredNorm(mode.b) > size * size)
            .toList());
  }
}
