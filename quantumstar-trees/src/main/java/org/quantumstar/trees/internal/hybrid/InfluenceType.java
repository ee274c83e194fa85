package org.quantumstar.trees.internal.hybrid;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.quantumstar.core.internal.circuit.Gates;
import org.quantumstar.core.internal.limit.LogAmplitudeEstimate;
import org.quantumstar.core.internal.open.LogAmplitudeSeries;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.method.Result;
import org.quantumstar.core.method.Setting;
import org.quantumstar.core.model.Model;
import org.quantumstar.tensornet.InfluenceMatrixMethod;
import org.quantumstar.tensornet.internal.mpo.Contour;
import org.quantumstar.tensornet.internal.mpo.Truncation;
import org.quantumstar.tensornet.internal.solve.InfluenceChain;
import org.quantumstar.tensornet.internal.solve.RootSolver;
import org.quantumstar.trees.internal.im.MpoMessages;
import org.quantumstar.trees.internal.im.Subtrees;
import org.quantumstar.trees.message.InfluenceMessage;
import org.quantumstar.trees.message.Leaves;
import org.quantumstar.trees.message.LogAmplitude;
import org.quantumstar.trees.message.MessageType;
import org.quantumstar.trees.message.Messages;
import org.quantumstar.trees.message.TreeSpin;
import org.quantumstar.trees.message.Window;

/** Influence matrices as a type of the hybrid solver. */
public final class InfluenceType implements MessageType<InfluenceMessage> {
  /**
   * An influence matrix.
   *
   * @param scalar the factor that conversions below it have left out of it
   */
  record Held(InfluenceChain chain, LogAmplitudeSeries scalar) implements InfluenceMessage {}

  @Override
  public String name() {
    return "im";
  }

  @Override
  public Class<InfluenceMessage> messageClass() {
    return InfluenceMessage.class;
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of(InfluenceMatrixMethod.CHI);
  }

  @Override
  public Set<MessageType.Refinement> refinements() {
    return Set.of(MessageType.Refinement.SLICES, MessageType.Refinement.WIDTH);
  }

  @Override
  public Optional<Result> solveAlone(String method, Model model, Options options) {
    Subtrees subtrees = new Subtrees(model, Contour.OPEN);
    return Optional.of(RootSolver.result(method, model, subtrees, options, false));
  }

  @Override
  public boolean takesMixedSpins() {
    return true;
  }

  @Override
  public Messages<InfluenceMessage> on(Window given) {
    HybridWindow window = HybridWindow.of(given);
    SlicedPanels sliced = window.sliced;
    return new Operations(
        window, new MpoMessages(sliced.slicing, sliced.axis, window.truncation(), () -> {}));
  }

  private record Operations(HybridWindow window, MpoMessages messages)
      implements Messages<InfluenceMessage> {

    @Override
    public InfluenceMessage none() {
      return new Held(messages.leaves(List.of()), LogAmplitudeSeries.ZERO);
    }

    @Override
    public InfluenceMessage leaves(Leaves leaves) {
      WindowLeaves these = (WindowLeaves) leaves;
      return new Held(
          capped(messages.leaves(List.of(these.siblings())), these.options()),
          LogAmplitudeSeries.ZERO);
    }

    @Override
    public InfluenceMessage combine(InfluenceMessage one, InfluenceMessage other) {
      Held first = (Held) one;
      Held second = (Held) other;
      return new Held(
          messages.combine(first.chain, second.chain), first.scalar.plus(second.scalar));
    }

    @Override
    public InfluenceMessage repeat(InfluenceMessage sent, long copies) {
      Held one = (Held) sent;
      return new Held(messages.repeat(one.chain, copies), one.scalar.times((double) copies));
    }

    @Override
    public InfluenceMessage send(TreeSpin spin, InfluenceMessage below) {
      Held all = (Held) below;
      return new Held(
          capped(messages.send(WindowSpin.siteOf(spin), all.chain), spin.options()), all.scalar);
    }

    @Override
    public LogAmplitude close(TreeSpin root, InfluenceMessage below) {
      Held all = (Held) below;
      LogAmplitudeEstimate value =
          all.chain.closedBy(new Gates(WindowSpin.siteOf(root)), window.sliced.slicing).get(0);
      boolean zero = value.isZero();
      LogAmplitudeSeries own =
          LogAmplitudeSeries.of(
              value.log(),
              zero ? Double.POSITIVE_INFINITY : value.floor(),
              zero ? 0 : 1,
              value.isAmbiguous());
      long size =
          IntStream.range(0, window.sliced.slicing.size())
              .mapToLong(all.chain.influence()::parameters)
              .sum();
      return Scalars.ofSeries(all.scalar.plus(own))
          .withMessageSize(Math.max(size, all.scalar.size()));
    }

    private InfluenceChain capped(InfluenceChain sent, Options options) {
      return options
          .get(InfluenceMatrixMethod.CHI)
          .filter(chi -> chi < window.width() && !window.is(HybridWindow.Probe.UNCAPPED))
          .map(chi -> new Truncation(chi, window.truncation().cutoff()))
          .map(cap -> new InfluenceChain(sent.influence().compressed(cap), sent.unwrapper()))
          .orElse(sent);
    }
  }
}
