package org.quantumstar.trees.message;

import static org.nd4j.linalg.indexing.NDArrayIndex.all;
import static org.nd4j.linalg.indexing.NDArrayIndex.point;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.factory.Nd4j;
import org.quantumstar.core.internal.linalg.ComplexMatrix;
import org.quantumstar.tensornet.TemporalMpo;
import org.quantumstar.tensornet.internal.mpo.Mpo;
import org.quantumstar.tensornet.internal.mpo.TimeAxis;
import org.quantumstar.trees.internal.im.TemporalMpos;

/**
 * Gives the built-in messages as ND4J arrays, and builds them from arrays. Only this class needs
 * ND4J, whose native library it loads.
 *
 * <p>ND4J has no complex type, so the last axis of each array holds the real and the imaginary
 * part. A function of time has the shape [panel, node, axis, 2], at the {@link Window#nodes}. All
 * arrays are copies, in double precision.
 */
public final class Nd4jBridge {
  /**
   * An influence matrix. Up to the node j it is F_j = exp(logScales[j])·W_0 W_1 … W_{j−1} c_j.
   *
   * @param tensors each W, of shape [left, out, in, right, 2]
   * @param caps the c_j from j = 1 on, of shape [bond, 2]
   * @param logScales the logarithms from j = 1 on, as one real vector
   */
  public record Chain(List<INDArray> tensors, List<INDArray> caps, INDArray logScales) {}

  private Nd4jBridge() {}

  /** Returns a function, such as {@link GaussianMessage#mean}, as an array. */
  public static INDArray toArray(Window window, NodeFunction function) {
    return Nd4j.createFromArray(parts(window, Stream.of(function)))
        .reshape('c', window.panels(), window.nodes().length, 3, 2);
  }

  /**
   * Returns the function that an array holds.
   *
   * @throws IllegalArgumentException if its shape is not the window's
   */
  public static NodeFunction toFunction(Window window, INDArray array) {
    int nodes = window.nodes().length;
    requireShape(array, window.panels(), nodes, 3, 2);
    double[] parts = flat(array);
    return (panel, node, axis) -> {
      int at = 2 * (3 * (panel * nodes + node) + axis);
      return new Complex(parts[at], parts[at + 1]);
    };
  }

  /**
   * Returns modes, such as {@link GaussianMessage#modes}, as an array [mode, 2, panel, node, axis,
   * 2]. The second axis holds u and v. No modes give one that is zero, as ND4J cannot compute with
   * an empty array.
   */
  public static INDArray toArray(Window window, List<GaussianMessage.Mode> modes) {
    NodeFunction zero = (panel, node, axis) -> Complex.ZERO;
    Stream<NodeFunction> functions =
        modes.isEmpty()
            ? Stream.of(zero, zero)
            : modes.stream().flatMap(mode -> Stream.of(mode.u(), mode.v()));
    return Nd4j.createFromArray(parts(window, functions))
        .reshape('c', -1, 2, window.panels(), window.nodes().length, 3, 2);
  }

  /**
   * Returns the modes that an array holds.
   *
   * @throws IllegalArgumentException if its shape is not the window's
   */
  public static List<GaussianMessage.Mode> toModes(Window window, INDArray array) {
    requireShape(array, array.size(0), 2, window.panels(), window.nodes().length, 3, 2);
    return LongStream.range(0, array.size(0))
        .mapToObj(
            r ->
                new GaussianMessage.Mode(
                    toFunction(window, array.slice(r).slice(0)),
                    toFunction(window, array.slice(r).slice(1))))
        .toList();
  }

  /**
   * Returns Σ u(t) v(t')ᵀ as a matrix [N, N, 2], where an index runs over [panel, node, axis]. It
   * is κ(t, t') where t ≥ t'.
   */
  public static INDArray kernel(Window window, GaussianMessage message) {
    INDArray modes = toArray(window, message.modes());
    INDArray factors = modes.reshape('c', modes.size(0), 2, -1, 2);
    BiFunction<Integer, Integer, INDArray> part =
        (factor, imaginary) -> factors.get(all(), point(factor), all(), point(imaginary)).dup();
    BiFunction<Integer, Integer, INDArray> product =
        (ofU, ofV) -> part.apply(0, ofU).transpose().mmul(part.apply(1, ofV));
    return Nd4j.stack(
        2,
        product.apply(0, 0).sub(product.apply(1, 1)),
        product.apply(0, 1).add(product.apply(1, 0)));
  }

  /**
   * Returns the arrays of an influence matrix, such as {@link InfluenceMessage#mpo}.
   *
   * @throws IllegalArgumentException if it is not a message's, and so has no caps
   */
  public static Chain toArrays(TemporalMpo mpo) {
    Mpo chain = TemporalMpos.chain(mpo);
    if (!IntStream.rangeClosed(1, mpo.length()).allMatch(chain.axis()::endsAt)) {
      throw new IllegalArgumentException("only the chain of a message can end at every node");
    }
    return new Chain(
        IntStream.range(0, mpo.length()).mapToObj(mpo::tensor).toList(),
        IntStream.rangeClosed(1, mpo.length())
            .mapToObj(
                node -> Nd4j.createFromArray(chain.cap(node).interleaved()).reshape('c', -1, 2))
            .toList(),
        Nd4j.createFromArray(
            IntStream.rangeClosed(1, mpo.length()).mapToDouble(chain::logScale).toArray()));
  }

  /**
   * Returns the influence matrix that some arrays hold, on the slices of another.
   *
   * @throws IllegalArgumentException if their shapes do not fit those slices or one another
   */
  public static TemporalMpo toMpo(Chain arrays, TemporalMpo like) {
    TimeAxis axis = TemporalMpos.chain(like).axis();
    List<ComplexMatrix> tensors = new ArrayList<>();
    for (INDArray tensor : arrays.tensors) {
      long right = tensor.size(Math.max(0, tensor.rank() - 2));
      requireShape(tensor, tensor.size(0), axis.basis().levels(), axis.basis().levels(), right, 2);
      tensors.add(matrix(tensor, (int) right));
    }
    List<ComplexMatrix> caps =
        Stream.concat(
                Stream.of(new ComplexMatrix(1, 0)), arrays.caps.stream().map(cap -> matrix(cap, 1)))
            .toList();
    double[] logScales =
        DoubleStream.concat(DoubleStream.of(0), DoubleStream.of(flat(arrays.logScales))).toArray();
    return TemporalMpos.of(Mpo.ofPlain(axis, tensors, caps, logScales));
  }

  private static ComplexMatrix matrix(INDArray array, int columns) {
    return ComplexMatrix.of((int) (array.length() / 2 / columns), columns, flat(array));
  }

  private static double[] flat(INDArray array) {
    return array.castTo(DataType.DOUBLE).dup('c').data().asDouble();
  }

  private static double[] parts(Window window, Stream<NodeFunction> functions) {
    int nodes = window.nodes().length;
    return functions
        .flatMap(
            f ->
                IntStream.range(0, 3 * nodes * window.panels())
                    .mapToObj(i -> f.at(i / 3 / nodes, i / 3 % nodes, i % 3)))
        .flatMapToDouble(z -> DoubleStream.of(z.getReal(), z.getImaginary()))
        .toArray();
  }

  private static void requireShape(INDArray array, long... shape) {
    if (!Arrays.equals(array.shape(), shape)) {
      throw new IllegalArgumentException(
          "expected an array of shape "
              + Arrays.toString(shape)
              + ", not "
              + Arrays.toString(array.shape()));
    }
  }
}
