package org.quantumstar.trees.internal.hybrid;

import java.util.List;
import org.quantumstar.core.internal.time.GridPoint;
import org.quantumstar.core.internal.vertex.SharedGrid;
import org.quantumstar.core.model.SiteValues;
import org.quantumstar.trees.internal.Reduction;
import org.quantumstar.trees.internal.gaussian.ClosedInfluence;
import org.quantumstar.trees.internal.gaussian.ClosedMessages;
import org.quantumstar.trees.internal.gaussian.ClosedTreeVertex;
import org.quantumstar.trees.internal.gaussian.GaussianInfluence;
import org.quantumstar.trees.internal.gaussian.GaussianMessages;
import org.quantumstar.trees.internal.gaussian.TreeVertex;
import org.quantumstar.trees.message.GaussianMessage;
import org.quantumstar.trees.message.InfluenceMessage;
import org.quantumstar.trees.message.Leaves;
import org.quantumstar.trees.message.LogAmplitude;
import org.quantumstar.trees.message.MessageType;
import org.quantumstar.trees.message.Messages;
import org.quantumstar.trees.message.Trajectory;
import org.quantumstar.trees.message.TreeSpin;
import org.quantumstar.trees.message.Window;

/** Gaussian messages as a type of the hybrid solver. */
public final class GaussianType implements MessageType<GaussianMessage> {
  /** Converts the message of a spin's children to an influence matrix. */
  public static InfluenceMessage toInfluence(Window window, TreeSpin spin, GaussianMessage below) {
    Object children = ((HeldGaussian) below).influence;
    return children instanceof ClosedInfluence closed
        ? new FieldChains(HybridWindow.of(window)).of(WindowSpin.siteOf(spin), closed)
        : KernelChain.convert(
            HybridWindow.of(window), WindowSpin.siteOf(spin), (GaussianInfluence) children);
  }

  static ClosedMessages closed(HybridWindow window) {
    return closed(window, window.shared.error());
  }

  private static ClosedMessages closed(HybridWindow window, double error) {
    SharedGrid shared = new SharedGrid(window.shared.grid(), window.shared.lanes(), error);
    return new ClosedMessages(shared, 2, window.settings.refinesSeries(), done -> {});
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
  public boolean observes() {
    return true;
  }

  @Override
  public Messages<GaussianMessage> on(Window given) {
    HybridWindow window = HybridWindow.of(given);
    return window.isClosed()
        ? new Operations<>(window, closed(window), ClosedInfluence.class)
        : new Operations<>(
            window, new GaussianMessages(window.shared, () -> {}), GaussianInfluence.class);
  }

  private record Operations<X>(HybridWindow window, Reduction<X> messages, Class<X> kind)
      implements Messages<GaussianMessage> {
    private X unwrap(GaussianMessage message) {
      return kind.cast(((HeldGaussian) message).influence);
    }

    @Override
    public GaussianMessage none() {
      return new HeldGaussian(window, messages.leaves(List.of()));
    }

    @Override
    public GaussianMessage leaves(Leaves leaves) {
      return new HeldGaussian(window, messages.leaves(List.of(((WindowLeaves) leaves).siblings())));
    }

    @Override
    public GaussianMessage combine(GaussianMessage one, GaussianMessage other) {
      // A type that builds on this one may repeat by squaring, which must not list every copy.
      if (one.equals(other) && !((HeldGaussian) one).hasLeaves()) {
        return repeat(one, 2);
      }
      return new HeldGaussian(window, messages.combine(unwrap(one), unwrap(other)));
    }

    @Override
    public GaussianMessage repeat(GaussianMessage sent, long copies) {
      return ((HeldGaussian) sent).hasLeaves()
          ? Messages.super.repeat(sent, copies)
          : new HeldGaussian(window, messages.repeat(unwrap(sent), copies));
    }

    @Override
    public GaussianMessage send(TreeSpin spin, GaussianMessage below) {
      return new HeldGaussian(window, messages.send(WindowSpin.siteOf(spin), unwrap(below)));
    }

    @Override
    public LogAmplitude close(TreeSpin root, GaussianMessage below) {
      SiteValues values = WindowSpin.siteOf(root).values();
      return Scalars.ofSeries(
          new TreeVertex(
                  window.shared,
                  values,
                  (GaussianInfluence) unwrap(below),
                  0,
                  window.settings.threads())
              .series());
    }

    @Override
    public Trajectory observe(TreeSpin root, GaussianMessage below) {
      int columns = window.settings.columns();
      ClosedTreeVertex vertex =
          closed(window, window.settings.rootError())
              .solve(
                  WindowSpin.siteOf(root).values(),
                  (ClosedInfluence) unwrap(below),
                  columns,
                  window.settings.threads());
      return (panel, fraction) -> {
        GridPoint point = new GridPoint(panel, fraction);
        return Scalars.ofEvolution(vertex.evolution(point), vertex.estimate(2, point, columns));
      };
    }
  }
}
