package org.quantumstar.trees.internal.hybrid;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.quantumstar.core.internal.circuit.Gates;
import org.quantumstar.core.internal.limit.LogAmplitudeEstimate;
import org.quantumstar.core.internal.open.LogAmplitudeSeries;
import org.quantumstar.core.method.Observation;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.method.Result;
import org.quantumstar.core.method.Setting;
import org.quantumstar.core.model.Model;
import org.quantumstar.core.model.Site;
import org.quantumstar.tensornet.InfluenceMatrixMethod;
import org.quantumstar.tensornet.internal.mpo.Contour;
import org.quantumstar.tensornet.internal.mpo.Truncation;
import org.quantumstar.tensornet.internal.solve.InfluenceChain;
import org.quantumstar.tensornet.internal.solve.RootSolver;
import org.quantumstar.trees.internal.im.ChainGroups;
import org.quantumstar.trees.internal.im.Subtrees;
import org.quantumstar.trees.message.GaussianMessage;
import org.quantumstar.trees.message.InfluenceMessage;
import org.quantumstar.trees.message.Leaves;
import org.quantumstar.trees.message.LogAmplitude;
import org.quantumstar.trees.message.MessageType;
import org.quantumstar.trees.message.Messages;
import org.quantumstar.trees.message.Trajectory;
import org.quantumstar.trees.message.TreeSpin;
import org.quantumstar.trees.message.Window;

/** Influence matrices as a type of the hybrid solver. */
public final class InfluenceType implements MessageType<InfluenceMessage> {
  /** Converts the influence matrix on a spin to the Gaussian message that the spin sends. */
  public static GaussianMessage toGaussian(Window window, TreeSpin spin, InfluenceMessage below) {
    HybridWindow hybrid = HybridWindow.of(window);
    Site site = WindowSpin.siteOf(spin);
    return window.isClosed()
        ? new HeldGaussian(hybrid, new FoldedMoments(hybrid, site).send((HeldInfluence) below))
        : FittedMoments.convert(hybrid, site, (HeldInfluence) below);
  }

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
  public Optional<Observation> observeAlone(String method, Model model, Options options) {
    return Optional.of(
        RootSolver.observation(method, model, new Subtrees(model, Contour.FOLDED), options, false));
  }

  @Override
  public boolean observes() {
    return true;
  }

  @Override
  public boolean takesMixedSpins() {
    return true;
  }

  @Override
  public Messages<InfluenceMessage> on(Window window) {
    return new Operations(HybridWindow.of(window));
  }

  private record Operations(HybridWindow window) implements Messages<InfluenceMessage> {
    @Override
    public InfluenceMessage none() {
      return new HeldInfluence(window, List.of(), LogAmplitudeSeries.ZERO);
    }

    @Override
    public InfluenceMessage leaves(Leaves leaves) {
      WindowLeaves these = (WindowLeaves) leaves;
      return new HeldInfluence(
          window,
          capped(window.chains().leaves(List.of(these.siblings())), these.options()),
          LogAmplitudeSeries.ZERO);
    }

    @Override
    public InfluenceMessage combine(InfluenceMessage one, InfluenceMessage other) {
      HeldInfluence first = (HeldInfluence) one;
      HeldInfluence second = (HeldInfluence) other;
      return new HeldInfluence(
          window,
          window.chains().combine(first.groups(), second.groups()),
          first.series().plus(second.series()),
          first.error().plus(1, second.error()));
    }

    @Override
    public InfluenceMessage repeat(InfluenceMessage sent, long copies) {
      HeldInfluence one = (HeldInfluence) sent;
      return new HeldInfluence(
          window,
          window.chains().repeat(one.groups(), copies),
          one.series().times((double) copies),
          window.noError.plus((double) copies, one.error()));
    }

    @Override
    public InfluenceMessage send(TreeSpin spin, InfluenceMessage below) {
      HeldInfluence all = (HeldInfluence) below;
      Site site = WindowSpin.siteOf(spin);
      return new HeldInfluence(
          window,
          capped(window.chains().send(site, all.groups()), spin.options()),
          all.series(),
          all.error().through(site, window.shared.grid()));
    }

    @Override
    public LogAmplitude close(TreeSpin root, InfluenceMessage below) {
      HeldInfluence all = (HeldInfluence) below;
      InfluenceChain chain = all.chain();
      LogAmplitudeEstimate value =
          chain.closedBy(new Gates(WindowSpin.siteOf(root)), window.sliced.slicing).get(0);
      boolean zero = value.isZero();
      LogAmplitudeSeries own =
          LogAmplitudeSeries.of(
              value.log(),
              zero ? Double.POSITIVE_INFINITY : value.floor(),
              zero ? 0 : 1,
              value.isAmbiguous());
      long size =
          IntStream.range(0, window.sliced.slicing.size())
              .mapToLong(chain.influence()::parameters)
              .sum();
      return Scalars.ofSeries(all.series().plus(own))
          .withMessageSize(Math.max(size, all.series().size()));
    }

    @Override
    public Trajectory observe(TreeSpin root, InfluenceMessage below) {
      return new FoldedTrajectory(
          window, new Gates(WindowSpin.siteOf(root)), (HeldInfluence) below);
    }

    private List<ChainGroups.Group> capped(List<ChainGroups.Group> sent, Options options) {
      Truncation most = window.truncation();
      int chi = options.get(InfluenceMatrixMethod.CHI).orElse(most.chi());
      boolean fits = sent.stream().allMatch(group -> group.chain().influence().widest() <= chi);
      if (chi >= most.chi() || fits || !window.obeysCap()) {
        return sent;
      }
      UnaryOperator<InfluenceChain> cut =
          chain ->
              new InfluenceChain(
                  chain.influence().compressed(new Truncation(chi, most.cutoff())),
                  chain.unwrapper());
      return sent.stream()
          .map(group -> new ChainGroups.Group(cut.apply(group.chain()), group.children()))
          .toList();
    }
  }
}
