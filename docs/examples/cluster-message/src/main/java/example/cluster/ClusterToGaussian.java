package example.cluster;

import org.quantumstar.trees.message.Conversion;
import org.quantumstar.trees.message.GaussianMessage;
import org.quantumstar.trees.message.TreeSpin;
import org.quantumstar.trees.message.Window;

/** Lets clusters meet the other types. It loses nothing, as a cluster acts by its moments. */
final class ClusterToGaussian implements Conversion<Cluster, GaussianMessage> {
  @Override
  public Class<Cluster> from() {
    return Cluster.class;
  }

  @Override
  public Class<GaussianMessage> to() {
    return GaussianMessage.class;
  }

  @Override
  public Conversion.Side side() {
    return Conversion.Side.BELOW;
  }

  @Override
  public GaussianMessage convert(Window window, TreeSpin spin, Cluster below) {
    return below.moments();
  }
}
