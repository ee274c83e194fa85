package example.cluster;

import java.util.List;
import org.quantumstar.core.method.Setting;
import org.quantumstar.trees.message.MessageType;
import org.quantumstar.trees.message.Messages;
import org.quantumstar.trees.message.Window;

/** The type {@code cluster}. */
final class ClusterType implements MessageType<Cluster> {
  /** Each spin more makes a cluster about four times as slow. */
  static final int MOST_SPINS = 8;

  static final Setting<Integer> SPINS =
      Setting.integer("spins", "The most spins in one cluster.", 1, MOST_SPINS).orElse(5);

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
  public Messages<Cluster> on(Window window) {
    return new ClusterMessages(window);
  }
}
