package org.quantumstar.trees.internal.hybrid;

import org.quantumstar.core.model.Site;
import org.quantumstar.trees.message.Conversion;
import org.quantumstar.trees.message.GaussianMessage;
import org.quantumstar.trees.message.InfluenceMessage;
import org.quantumstar.trees.message.TreeSpin;
import org.quantumstar.trees.message.Window;

/** A conversion that is given by one function. */
public record BuiltInConversion<A, B>(
    Class<A> from, Class<B> to, Conversion.Side side, Step<A, B> step) implements Conversion<A, B> {
  public static final Conversion<GaussianMessage, InfluenceMessage> GAUSSIAN_TO_IM =
      new BuiltInConversion<>(
          GaussianMessage.class, InfluenceMessage.class, Side.BELOW, KernelChain::convert);

  public static final Conversion<InfluenceMessage, GaussianMessage> IM_TO_GAUSSIAN =
      new BuiltInConversion<>(
          InfluenceMessage.class, GaussianMessage.class, Side.THROUGH, FittedMoments::convert);

  interface Step<A, B> {
    B convert(HybridWindow window, Site spin, A below);
  }

  @Override
  public B convert(Window window, TreeSpin spin, A below) {
    return step.convert(HybridWindow.of(window), WindowSpin.siteOf(spin), below);
  }
}
