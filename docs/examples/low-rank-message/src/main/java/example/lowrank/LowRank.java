package example.lowrank;

import java.util.List;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.eigen.Eigen;
import org.nd4j.linalg.factory.Nd4j;
import org.nd4j.linalg.indexing.NDArrayIndex;
import org.quantumstar.trees.message.BuiltIn;
import org.quantumstar.trees.message.Conversion;
import org.quantumstar.trees.message.GaussianMessage;
import org.quantumstar.trees.message.LogAmplitude;
import org.quantumstar.trees.message.MessageModule;
import org.quantumstar.trees.message.MessageType;
import org.quantumstar.trees.message.Messages;
import org.quantumstar.trees.message.Nd4jBridge;
import org.quantumstar.trees.message.TreeSpin;
import org.quantumstar.trees.message.Window;

/** The type {@code low-rank}: a spin feels only the leading modes of its children's kernel. */
public final class LowRank extends MessageModule implements MessageType<LowRank.Children> {
  static final Conversion<Children, GaussianMessage> TO_GAUSSIAN =
      Conversion.of(
          Children.class, GaussianMessage.class, Conversion.Side.BELOW, (w, s, c) -> c.leading(w));

  record Children(GaussianMessage all) {
    /** Returns Σ q (q† κ) over the r leading left singular vectors q of the kernel κ. */
    GaussianMessage leading(Window window) {
      int rank = 1 << window.level("log2-rank");
      if (all.modes().size() <= rank) {
        return all;
      }
      INDArray kernel = Nd4jBridge.kernel(window, all);
      INDArray re = kernel.slice(0, 2);
      INDArray im = kernel.slice(1, 2);
      // As a real matrix, κ has both q and iq as singular vectors. So each counts half.
      INDArray real = Nd4j.vstack(Nd4j.hstack(re, im.neg()), Nd4j.hstack(im, re));
      INDArray vectors = real.mmul(real.transpose()).neg().dup('f');
      Eigen.symmetricGeneralizedEigenvalues(vectors); // It leaves the eigenvectors in their place.
      INDArray q = vectors.transpose().get(NDArrayIndex.interval(0, Math.min(2 * rank, re.rows())));
      INDArray u = q.reshape('c', q.rows(), 2, -1).permute(0, 2, 1);
      INDArray v = q.mmul(real).reshape('c', q.rows(), 2, -1).permute(0, 2, 1);
      INDArray modes = Nd4j.stack(1, u, v.mul(Nd4j.createFromArray(0.5, -0.5)));
      long[] shape = {q.rows(), 2, window.panels(), window.nodes().length, 3, 2};
      return all.withModes(Nd4jBridge.toModes(window, modes.reshape('c', shape)), 0);
    }
  }

  @Override
  protected void configure() {
    addType(this);
    addConversion(TO_GAUSSIAN);
  }

  @Override
  public String name() {
    return "low-rank";
  }

  @Override
  public Class<Children> messageClass() {
    return Children.class;
  }

  @Override
  public List<String> ownRefinements() {
    return List.of("log2-rank");
  }

  @Override
  public Messages<Children> on(Window window) {
    Messages<GaussianMessage> gaussian = window.messages(BuiltIn.GAUSSIAN);
    return new Messages<>() {
      @Override
      public Children none() {
        return new Children(gaussian.none());
      }

      @Override
      public Children combine(Children one, Children other) {
        return new Children(gaussian.combine(one.all, other.all));
      }

      @Override
      public Children send(TreeSpin spin, Children below) {
        return new Children(gaussian.send(spin, below.leading(window)));
      }

      @Override
      public LogAmplitude close(TreeSpin root, Children below) {
        return gaussian.close(root, below.leading(window));
      }
    };
  }
}
