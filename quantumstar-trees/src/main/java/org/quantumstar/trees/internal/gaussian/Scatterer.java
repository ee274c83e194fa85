package org.quantumstar.trees.internal.gaussian;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.quantumstar.core.internal.lanes.ComplexArray;
import org.quantumstar.core.internal.lanes.Lanes;
import org.quantumstar.core.internal.weak.Exchange;
import org.quantumstar.core.internal.weak.MixedKernel;
import org.quantumstar.core.internal.weak.Share;
import org.quantumstar.core.internal.weak.Shares;
import org.quantumstar.core.internal.weak.WeakFrame;

/**
 * A child in its bare frame, which gives the third cumulant of its force on its parent. For a pure
 * child that is −2 a(t) m(t') b(t''). Scatterers form a linked list, so that messages can share
 * them.
 */
public final class Scatterer {
  private static final int BLOCK = 16;

  final double weight;

  /** For a pure child a, b and m; for a mixed one the fields of its three Pauli matrices. */
  private final List<ComplexArray> functions;

  /** The weak means of those matrices, or none for a pure child. */
  private final List<Complex> weakMeans;

  private final double bound;
  private final @Nullable Scatterer next;

  private Scatterer(
      List<ComplexArray> functions,
      List<Complex> weakMeans,
      double bound,
      double weight,
      @Nullable Scatterer next) {
    this.functions = functions;
    this.weakMeans = weakMeans;
    this.bound = bound;
    this.weight = weight;
    this.next = next;
  }

  /** Returns one copy of a child, and throws unless the panels resolve its bare kernel. */
  static Scatterer of(Panels panels, OpenSpin spin, Edge edge) {
    Kernel kernel = spin.kernel().above(0).map(edge::apply, edge::apply);
    panels.requireResolved(kernel);
    List<ComplexArray> functions = spin.functions.stream().map(edge::apply).toList();
    return new Scatterer(functions, spin.weakMeans, kernel.size() / 4, 1, null);
  }

  /** Returns about the most that one copy's G1 can be, whatever the state of its parent. */
  double bound() {
    return bound;
  }

  static List<Scatterer> list(@Nullable Scatterer first) {
    List<Scatterer> all = new ArrayList<>();
    for (Scatterer one = first; one != null; one = one.next) {
      all.add(one);
    }
    return all;
  }

  /** Returns {@code copies} of each of some scatterers, followed by others. */
  static @Nullable Scatterer join(
      @Nullable Scatterer some, double copies, @Nullable Scatterer others) {
    Scatterer first = others;
    for (Scatterer one : list(some)) {
      first = new Scatterer(one.functions, one.weakMeans, one.bound, one.weight * copies, first);
    }
    return first;
  }

  /** Returns what each scatterer of a list adds in its parent's frame. */
  static List<Share> shares(@Nullable Scatterer first, Lanes lanes, WeakFrame frame) {
    List<Share> shares = new ArrayList<>();
    for (boolean pure : new boolean[] {true, false}) {
      List<Scatterer> kind =
          list(first).stream().filter(one -> one.weakMeans.isEmpty() == pure).toList();
      for (int from = 0; from < kind.size(); from += BLOCK) {
        List<Scatterer> block = kind.subList(from, Math.min(kind.size(), from + BLOCK));
        Shares each = integrate(block, lanes, frame);
        for (int lane = 0; lane < block.size(); lane++) {
          shares.add(each.of(lane, block.get(lane).weight));
        }
      }
    }
    return shares;
  }

  private static Shares integrate(List<Scatterer> block, Lanes lanes, WeakFrame frame) {
    int width = lanes.pad(block.size());
    int panels = frame.panels().size();
    ComplexArray[][][] f = new ComplexArray[3][][];
    Arrays.setAll(
        f,
        k -> Kernel.inLanes(block.stream().map(s -> s.functions.get(k)).toList(), panels, width));
    Shares each = new Shares(new Exchange(lanes, width), frame, block.size(), width);
    if (block.get(0).weakMeans.isEmpty()) {
      for (int p = 0; p < panels; p++) {
        each.add(frame.panels().get(p), f[0][p], f[1][p], f[2][p]);
      }
      return each;
    }
    ComplexArray[] w = ComplexArray.several(MixedKernel.RANK, width);
    for (int lane = 0; lane < block.size(); lane++) {
      for (int k = 0; k < w.length; k++) {
        w[k].set(lane, block.get(lane).weakMeans.get(k));
      }
    }
    MixedKernel modes = new MixedKernel(lanes, width);
    for (int p = 0; p < panels; p++) {
      modes.set(new ComplexArray[][] {f[0][p], f[1][p], f[2][p]}, w, 0, width);
      modes.scatter();
      each.add(frame.panels().get(p), modes.a, modes.b, modes.m);
    }
    return each;
  }
}
