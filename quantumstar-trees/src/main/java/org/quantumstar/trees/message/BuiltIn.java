package org.quantumstar.trees.message;

import org.quantumstar.trees.internal.hybrid.GaussianType;
import org.quantumstar.trees.internal.hybrid.InfluenceType;
import org.quantumstar.trees.internal.plan.CouplingRule;

/** The strategies that {@code hybrid} starts with. */
public final class BuiltIn {
  /** The type {@code gaussian}: messages (ℓ, μ, κ) at the order of {@code g2}. */
  public static final MessageType<GaussianMessage> GAUSSIAN = new GaussianType();

  /** The type {@code im}: influence matrices, whose option {@code chi} caps the bond. */
  public static final MessageType<InfluenceMessage> IM = new InfluenceType();

  /** Writes a Gaussian message as a chain, below a spin. */
  public static final Conversion<GaussianMessage, InfluenceMessage> LIFT =
      Conversion.of(
          GaussianMessage.class,
          InfluenceMessage.class,
          Conversion.Side.BELOW,
          GaussianType::toInfluence);

  /** Takes the ℓ, μ and κ of a spin under an influence matrix. */
  public static final Conversion<InfluenceMessage, GaussianMessage> PROJECTION =
      Conversion.of(
          InfluenceMessage.class,
          GaussianMessage.class,
          Conversion.Side.THROUGH,
          InfluenceType::toGaussian);

  /** Keeps {@code gaussian} wherever its predicted error is allowed, and else takes {@code im}. */
  public static final SelectionRule RULE = new CouplingRule();

  private BuiltIn() {}
}
