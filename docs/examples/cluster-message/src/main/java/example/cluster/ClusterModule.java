package example.cluster;

import org.quantumstar.trees.message.MessageModule;

/** Makes the jar a plugin. */
public final class ClusterModule extends MessageModule {
  /** Creates the module. */
  public ClusterModule() {}

  @Override
  protected void configure() {
    addType(new ClusterType());
    addConversion(new ClusterToGaussian());
  }
}
