package org.quantumstar.trees.internal.hybrid;

import org.quantumstar.trees.internal.gaussian.GaussianInfluence;
import org.quantumstar.trees.message.Conversion;
import org.quantumstar.trees.message.GaussianMessage;
import org.quantumstar.trees.message.InfluenceMessage;
import org.quantumstar.trees.message.TreeSpin;
import org.quantumstar.trees.message.Window;

/**
 * From an influence matrix to the Gaussian message of the spin under it, by {@link FittedMoments}.
 */
public final class ImToGaussian implements Conversion<InfluenceMessage, GaussianMessage> {

  @Override
  public Class<InfluenceMessage> from() {
    return InfluenceMessage.class;
  }

  @Override
  public Class<GaussianMessage> to() {
    return GaussianMessage.class;
  }

  @Override
  public Conversion.Side side() {
    return Conversion.Side.THROUGH;
  }

  @Override
  public GaussianMessage convert(Window window, TreeSpin spin, InfluenceMessage below) {
    HybridWindow hybrid = HybridWindow.of(window);
    InfluenceType.Held all = InfluenceType.Held.of(below);
    FittedMoments moments = new FittedMoments(hybrid.shared, hybrid.sliced, hybrid.shared.error());
    GaussianInfluence sent = moments.send(WindowSpin.siteOf(spin), all.chain());
    return GaussianType.wrap(
        GaussianType.probed(hybrid, sent, sent.series().remainder()).plus(all.scalar()));
  }
}
