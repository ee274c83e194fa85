package org.quantumstar.core.internal.open;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.quantumstar.core.internal.diagrams.Kernel;
import org.quantumstar.core.internal.diagrams.LeafContribution;
import org.quantumstar.core.internal.diagrams.LeafContributions;
import org.quantumstar.core.internal.diagrams.MixedKernel;
import org.quantumstar.core.internal.diagrams.OrderedIntegrals;
import org.quantumstar.core.internal.simd.ComplexArray;
import org.quantumstar.core.internal.simd.Lanes;
import org.quantumstar.core.internal.spin.SampledCoupling;
import org.quantumstar.core.internal.spin.WeakFrame;
import org.quantumstar.core.internal.vertex.SharedGrid;

/**
 * A child in its bare frame, which gives the third cumulant of its force on its parent. For a pure
 * child that is −2 a(t) m(t') b(t''). They form a linked list, so that messages can share them.
 */
public final class ThirdCumulant {
  private static final int BLOCK = 16;

  public final double weight;

  /** For a pure child a, b and m; for a mixed one the fields of its three Pauli matrices. */
  private final List<ComplexArray> functions;

  /** The weak means of those matrices, or none for a pure child. */
  private final List<Complex> weakMeans;

  private final double bound;
  private final @Nullable ThirdCumulant next;

  private ThirdCumulant(
      List<ComplexArray> functions,
      List<Complex> weakMeans,
      double bound,
      double weight,
      @Nullable ThirdCumulant next) {
    this.functions = functions;
    this.weakMeans = weakMeans;
    this.bound = bound;
    this.weight = weight;
    this.next = next;
  }

  /** Returns one copy of a child, and throws unless the panels resolve its bare kernel. */
  public static ThirdCumulant of(SharedGrid shared, OpenSpin spin, SampledCoupling coupling) {
    Kernel kernel = spin.kernel().above(0).map(coupling::apply, coupling::apply);
    shared.requireResolved(kernel);
    List<ComplexArray> functions = spin.functions.stream().map(coupling::apply).toList();
    return new ThirdCumulant(functions, spin.weakMeans, kernel.size() / 4, 1, null);
  }

  /** Returns about the most that one copy's G1 can be, whatever the state of its parent. */
  public double bound() {
    return bound;
  }

  public static List<ThirdCumulant> list(@Nullable ThirdCumulant first) {
    List<ThirdCumulant> all = new ArrayList<>();
    for (ThirdCumulant one = first; one != null; one = one.next) {
      all.add(one);
    }
    return all;
  }

  /** Returns {@code copies} of each of some children, followed by others. */
  public static @Nullable ThirdCumulant join(
      @Nullable ThirdCumulant some, double copies, @Nullable ThirdCumulant others) {
    ThirdCumulant first = others;
    for (ThirdCumulant one : list(some)) {
      first =
          new ThirdCumulant(one.functions, one.weakMeans, one.bound, one.weight * copies, first);
    }
    return first;
  }

  /** Returns what each children of a list adds in its parent's frame. */
  static List<LeafContribution> contributions(
      @Nullable ThirdCumulant first, Lanes lanes, WeakFrame frame) {
    List<LeafContribution> contributions = new ArrayList<>();
    for (boolean pure : new boolean[] {true, false}) {
      List<ThirdCumulant> kind =
          list(first).stream().filter(one -> one.weakMeans.isEmpty() == pure).toList();
      for (int from = 0; from < kind.size(); from += BLOCK) {
        List<ThirdCumulant> block = kind.subList(from, Math.min(kind.size(), from + BLOCK));
        LeafContributions each = integrate(block, lanes, frame);
        for (int lane = 0; lane < block.size(); lane++) {
          contributions.add(each.of(lane, block.get(lane).weight));
        }
      }
    }
    return contributions;
  }

  private static LeafContributions integrate(
      List<ThirdCumulant> block, Lanes lanes, WeakFrame frame) {
    int width = lanes.pad(block.size());
    int panels = frame.panels().size();
    ComplexArray[][][] f = new ComplexArray[3][][];
    Arrays.setAll(
        f,
        k -> Kernel.inLanes(block.stream().map(s -> s.functions.get(k)).toList(), panels, width));
    LeafContributions each =
        new LeafContributions(new OrderedIntegrals(lanes, width), frame, block.size(), width);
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
