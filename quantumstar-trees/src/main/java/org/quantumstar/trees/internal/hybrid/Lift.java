package org.quantumstar.trees.internal.hybrid;

import org.quantumstar.core.internal.recipe.Site;
import org.quantumstar.tensornet.internal.Bath;
import org.quantumstar.trees.internal.gaussian.Influence;
import org.quantumstar.trees.internal.gaussian.Vertex;
import org.quantumstar.trees.message.BuiltIn;
import org.quantumstar.trees.message.Conversion;
import org.quantumstar.trees.message.GaussianMessage;
import org.quantumstar.trees.message.InfluenceMessage;
import org.quantumstar.trees.message.TreeSpin;
import org.quantumstar.trees.message.Window;

/** From Gaussian messages to an influence matrix, by a {@link KernelChain}. */
public final class Lift implements Conversion<GaussianMessage, InfluenceMessage> {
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
    Walk walk = Walk.of(window);
    Influence children = GaussianType.unwrap(below);
    if (children.isScalar()) {
      Bath none = InfluenceType.Held.of(walk.messages(BuiltIn.IM).none()).bath();
      return new InfluenceType.Held(none, children.series());
    }
    Vertex alone = new Vertex(walk.panels, new Site(WalkSpin.copyOf(spin)), children, 1, 1);
    double first = alone.resonantFirst();
    double square = first * first / 2;
    int parts =
        Integer.highestOneBit((int) Math.min(MOST_PARTS, Math.max(1, square / FIRST_ORDER_ERROR)));
    double cubic = alone.resonantCubic();
    double error = square / parts + cubic;
    double factor =
        error > 0 && walk.is(Walk.Probe.KERNEL) ? (error < first ? 1 - error / first : 0) : 1;
    Bath chain =
        new KernelChain(walk.sliced)
            .of(
                walk.pushed(alone.meanField(), cubic),
                alone.kernel(),
                factor,
                parts,
                walk.truncation());
    return new InfluenceType.Held(chain, alone.childrenSeries().withMore(error));
  }
}
