package example.cluster;

import org.quantumstar.trees.message.MessageModule;

/** Makes the jar a plugin. */
public final class ClusterModule extends MessageModule {
  @Override
  protected void configure() {
    addType(new ClusterType());
    addConversion(ClusterType.TO_GAUSSIAN);
  }
}
