package org.quantumstar.trees.internal.hybrid;

import java.util.List;
import org.apache.commons.math3.complex.Complex;
import org.quantumstar.core.internal.diagrams.Kernel;
import org.quantumstar.core.internal.simd.ComplexArray;
import org.quantumstar.core.internal.spin.SampledCoupling;
import org.quantumstar.core.internal.time.Gauss;
import org.quantumstar.core.internal.time.NodeVector;
import org.quantumstar.core.internal.vertex.SharedGrid;
import org.quantumstar.core.model.SiteValues;
import org.quantumstar.trees.internal.gaussian.GaussianInfluence;
import org.quantumstar.trees.internal.gaussian.GaussianMessages;
import org.quantumstar.trees.internal.gaussian.KnownMoments;
import org.quantumstar.trees.internal.gaussian.TreeVertex;
import org.quantumstar.trees.message.GaussianMessage;
import org.quantumstar.trees.message.Leaves;
import org.quantumstar.trees.message.LogAmplitude;
import org.quantumstar.trees.message.MessageType;
import org.quantumstar.trees.message.Messages;
import org.quantumstar.trees.message.NodeFunction;
import org.quantumstar.trees.message.TreeSpin;
import org.quantumstar.trees.message.Window;

/** Gaussian messages as a type of the hybrid solver. */
public final class GaussianType implements MessageType<GaussianMessage> {
  private record Held(GaussianInfluence influence) implements GaussianMessage {}

  static GaussianMessage wrap(GaussianInfluence influence) {
    return new Held(influence);
  }

  static GaussianInfluence unwrap(GaussianMessage message) {
    return ((Held) message).influence;
  }

  /** Implements {@link GaussianMessage#of}. */
  public static GaussianMessage ofMoments(
      Window window,
      TreeSpin spin,
      LogAmplitude scalar,
      NodeFunction mean,
      List<GaussianMessage.Mode> kernel) {
    HybridWindow hybrid = HybridWindow.of(window);
    SharedGrid shared = hybrid.shared;
    List<Kernel.Mode> modes =
        kernel.stream()
            .map(mode -> new Kernel.Mode(read(shared, mode.u()), read(shared, mode.v())))
            .toList();
    SampledCoupling coupling = new SampledCoupling(WindowSpin.siteOf(spin).values(), shared.grid());
    GaussianInfluence sent =
        KnownMoments.send(
            shared, coupling, Scalars.toSeries(scalar), read(shared, mean), new Kernel(modes));
    return wrap(probed(hybrid, sent, sent.series().remainder() - scalar.error()));
  }

  /** Returns a message that has no cumulants past the second, as a walk is to see it. */
  static GaussianInfluence probed(HybridWindow hybrid, GaussianInfluence sent, double missing) {
    return GaussianInfluence.of(sent.series(), hybrid.pushed(sent.mean(), missing), sent.kernel());
  }

  private static ComplexArray read(SharedGrid shared, NodeFunction function) {
    ComplexArray values = shared.zero();
    for (int i = 0; i < values.re.length; i++) {
      int panel = i / (3 * Gauss.NODES);
      int axis = i / Gauss.NODES % 3;
      Complex value = function.at(panel, i % Gauss.NODES, axis);
      int index = NodeVector.index(panel, axis, i % Gauss.NODES);
      values.re[index] = value.getReal();
      values.im[index] = value.getImaginary();
    }
    return values;
  }

  @Override
  public String name() {
    return "gaussian";
  }

  @Override
  public Class<GaussianMessage> messageClass() {
    return GaussianMessage.class;
  }

  @Override
  public boolean takesMixedSpins() {
    return true;
  }

  @Override
  public Messages<GaussianMessage> on(Window window) {
    HybridWindow hybrid = HybridWindow.of(window);
    return new Operations(hybrid, new GaussianMessages(hybrid.shared, () -> {}));
  }

  private record Operations(HybridWindow hybrid, GaussianMessages messages)
      implements Messages<GaussianMessage> {

    @Override
    public GaussianMessage none() {
      return wrap(messages.leaves(List.of()));
    }

    @Override
    public GaussianMessage leaves(Leaves leaves) {
      return wrap(messages.leaves(List.of(((WindowLeaves) leaves).siblings())));
    }

    @Override
    public GaussianMessage combine(GaussianMessage one, GaussianMessage other) {
      return wrap(messages.combine(unwrap(one), unwrap(other)));
    }

    @Override
    public GaussianMessage repeat(GaussianMessage sent, long copies) {
      return wrap(messages.repeat(unwrap(sent), copies));
    }

    @Override
    public GaussianMessage send(TreeSpin spin, GaussianMessage below) {
      return wrap(messages.send(WindowSpin.siteOf(spin), unwrap(below)));
    }

    @Override
    public LogAmplitude close(TreeSpin root, GaussianMessage below) {
      SiteValues values = WindowSpin.siteOf(root).values();
      return Scalars.ofSeries(
          new TreeVertex(hybrid.shared, values, unwrap(below), 0, hybrid.threads).series());
    }
  }
}
