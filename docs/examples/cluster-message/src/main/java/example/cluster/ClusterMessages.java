package example.cluster;

import java.util.List;
import java.util.stream.Stream;
import org.quantumstar.core.dense.DenseEvolution;
import org.quantumstar.core.dense.DenseSystem;
import org.quantumstar.core.method.UnsupportedModelException;
import org.quantumstar.trees.message.BuiltIn;
import org.quantumstar.trees.message.GaussianMessage;
import org.quantumstar.trees.message.LogAmplitude;
import org.quantumstar.trees.message.Messages;
import org.quantumstar.trees.message.Trajectory;
import org.quantumstar.trees.message.TreeSpin;
import org.quantumstar.trees.message.Window;

/** The operations on clusters. Moments add as Gaussian messages do, so only sending is new. */
final class ClusterMessages implements Messages<Cluster> {
  private final Window window;
  private final Messages<GaussianMessage> gaussian;

  ClusterMessages(Window window) {
    this.window = window;
    gaussian = window.messages(BuiltIn.GAUSSIAN);
  }

  @Override
  public Cluster none() {
    return new Cluster(gaussian.none(), 0, List.of());
  }

  @Override
  public Cluster combine(Cluster one, Cluster other) {
    double spins = one.spins() + other.spins();
    List<Subtree> subtrees =
        spins < ClusterType.MOST_SPINS
            ? Stream.concat(one.subtrees().stream(), other.subtrees().stream()).toList()
            : List.of();
    return new Cluster(gaussian.combine(one.moments(), other.moments()), spins, subtrees);
  }

  @Override
  public Cluster send(TreeSpin spin, Cluster below) {
    int most = spin.options().get(ClusterType.SPINS).orElseThrow();
    if (below.spins() + 1 > most) {
      throw new UnsupportedModelException(
          "the cluster of '%s' has %.0f spins, and its option 'spins' allows %d"
              .formatted(spin.name(), below.spins() + 1, most));
    }
    Subtree subtree = new Subtree(spin, below.subtrees());
    DenseSystem system = new DenseSystem(window.panels());
    subtree.addTo(system, -1);
    DenseEvolution evolution = system.evolve(window.nodes(), window.tolerance());
    GaussianMessage moments = GaussianMessage.of(window, spin, evolution);
    return new Cluster(moments, below.spins() + 1, List.of(subtree));
  }

  @Override
  public LogAmplitude close(TreeSpin root, Cluster below) {
    return gaussian.close(root, below.moments());
  }

  @Override
  public Trajectory observe(TreeSpin root, Cluster below) {
    return gaussian.observe(root, below.moments());
  }
}
