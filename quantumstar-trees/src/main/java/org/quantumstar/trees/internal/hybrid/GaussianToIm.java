package org.quantumstar.trees.internal.hybrid;

import org.quantumstar.tensornet.internal.solve.InfluenceChain;
import org.quantumstar.trees.internal.gaussian.GaussianInfluence;
import org.quantumstar.trees.internal.gaussian.TreeVertex;
import org.quantumstar.trees.message.BuiltIn;
import org.quantumstar.trees.message.Conversion;
import org.quantumstar.trees.message.GaussianMessage;
import org.quantumstar.trees.message.InfluenceMessage;
import org.quantumstar.trees.message.TreeSpin;
import org.quantumstar.trees.message.Window;

/** From Gaussian messages to an influence matrix, by a {@link KernelChain}. */
public final class GaussianToIm implements Conversion<GaussianMessage, InfluenceMessage> {
  /** A kernel is cut until what its first order leaves out is below this. */
  private static final double FIRST_ORDER_ERROR = 1e-6;

  private static final int MOST_PARTS = 256;

  @Override
  public Class<GaussianMessage> from() {
    return GaussianMessage.class;
  }

  @Override
  public Class<InfluenceMessage> to() {
    return InfluenceMessage.class;
  }

  @Override
  public Conversion.Side side() {
    return Conversion.Side.BELOW;
  }

  @Override
  public InfluenceMessage convert(Window window, TreeSpin spin, GaussianMessage below) {
    HybridWindow hybrid = HybridWindow.of(window);
    GaussianInfluence children = GaussianType.unwrap(below);
    if (children.isScalar()) {
      InfluenceChain none = InfluenceType.Held.of(hybrid.messages(BuiltIn.IM).none()).chain();
      return new InfluenceType.Held(none, children.series());
    }
    TreeVertex alone =
        new TreeVertex(hybrid.shared, WindowSpin.siteOf(spin).values(), children, 1, 1);
    double g1 = alone.resonantG1();
    double square = g1 * g1 / 2;
    int parts =
        Integer.highestOneBit((int) Math.min(MOST_PARTS, Math.max(1, square / FIRST_ORDER_ERROR)));
    double cubic = alone.resonantCubic();
    double error = square / parts + cubic;
    double factor =
        error > 0 && hybrid.is(HybridWindow.Probe.KERNEL) ? (error < g1 ? 1 - error / g1 : 0) : 1;
    InfluenceChain chain =
        new KernelChain(hybrid.sliced)
            .of(
                hybrid.pushed(alone.meanField(), cubic),
                alone.kernel(),
                factor,
                parts,
                hybrid.truncation());
    return new InfluenceType.Held(chain, alone.childrenSeries().withMore(error));
  }
}
