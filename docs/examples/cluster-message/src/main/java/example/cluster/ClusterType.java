package example.cluster;

import java.util.List;
import org.quantumstar.core.method.Setting;
import org.quantumstar.trees.message.Conversion;
import org.quantumstar.trees.message.GaussianMessage;
import org.quantumstar.trees.message.MessageType;
import org.quantumstar.trees.message.Messages;
import org.quantumstar.trees.message.Window;

/** The type {@code cluster}. */
final class ClusterType implements MessageType<Cluster> {
  /** Each spin more makes a cluster about eight times as slow. */
  static final int MOST_SPINS = 8;

  static final Setting<Integer> SPINS =
      Setting.integer("spins", "The most spins in one cluster.", 1, MOST_SPINS).orElse(5);

  /** Lets clusters meet the other types. It loses nothing, as a cluster acts by its moments. */
  static final Conversion<Cluster, GaussianMessage> TO_GAUSSIAN =
      Conversion.of(
          Cluster.class,
          GaussianMessage.class,
          Conversion.Side.BELOW,
          (window, spin, below) -> below.moments());

  @Override
  public String name() {
    return "cluster";
  }

  @Override
  public Class<Cluster> messageClass() {
    return Cluster.class;
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of(SPINS);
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
  public Messages<Cluster> on(Window window) {
    return new ClusterMessages(window);
  }
}
