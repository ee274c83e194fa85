package org.quantumstar.trees;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.quantumstar.tensornet.InfluenceMatrixMethod.TARGET;
import static org.quantumstar.trees.Trees.child;
import static org.quantumstar.trees.Trees.spin;

import java.io.File;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.BiFunction;
import java.util.function.DoubleSupplier;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.factory.Nd4j;
import org.quantumstar.core.method.Finding;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.method.Reading;
import org.quantumstar.core.method.Row;
import org.quantumstar.core.model.Message;
import org.quantumstar.core.model.Model;
import org.quantumstar.core.model.Spin;
import org.quantumstar.core.model.State;
import org.quantumstar.trees.message.BuiltIn;
import org.quantumstar.trees.message.Conversion;
import org.quantumstar.trees.message.GaussianMessage;
import org.quantumstar.trees.message.InfluenceMessage;
import org.quantumstar.trees.message.Messages;
import org.quantumstar.trees.message.Nd4jBridge;
import org.quantumstar.trees.message.Window;

/** What a conversion from outside reads in the built-in messages, and builds from them. */
class ReadableMessagesTest {
  private static final Message GAUSSIAN = new Message("gaussian", Map.of());
  private static final Message IM = new Message("im", Map.of());
  private static final Options OPTIONS = Options.defaults().withThreads(1).with(TARGET, 1e-4);

  /** Gaussian messages reach the inner spin, which sends an influence matrix, or the reverse. */
  private static Model tree(boolean gaussianLeaves) {
    return tree(gaussianLeaves, 3);
  }

  private static Model tree(boolean gaussianLeaves, int leaves) {
    return Model.builder()
        .at(1.2)
        .spin(spin(4, "root"))
        .spin(child(4, "inner", "root", 0.1).message(gaussianLeaves ? IM : GAUSSIAN))
        .spin(child(4, "leaf", "inner", 0.2).count(leaves).message(gaussianLeaves ? GAUSSIAN : IM))
        .build();
  }

  private static HybridMethod changingGaussian(
      BiFunction<Window, GaussianMessage, GaussianMessage> change) {
    return new HybridMethod()
        .with(
            Conversion.of(
                GaussianMessage.class,
                InfluenceMessage.class,
                Conversion.Side.BELOW,
                (window, spin, below) ->
                    BuiltIn.LIFT.convert(window, spin, change.apply(window, below))));
  }

  private static HybridMethod changingInfluence(
      BiFunction<Window, InfluenceMessage, InfluenceMessage> change) {
    return new HybridMethod()
        .with(
            Conversion.of(
                InfluenceMessage.class,
                GaussianMessage.class,
                Conversion.Side.THROUGH,
                (window, spin, below) ->
                    BuiltIn.PROJECTION.convert(window, spin, change.apply(window, below))));
  }

  /** Returns how far a solver is from the built-in one, in log A or in ⟨S⟩. */
  private static double shift(HybridMethod method, Model model, boolean closed) {
    return distance(first(method, model, closed), first(new HybridMethod(), model, closed));
  }

  private static Finding first(HybridMethod method, Model model, boolean closed) {
    return closed
        ? method.observer().observe(method.names(), model, OPTIONS).rows().get(0)
        : method.solve(method.names(), model, OPTIONS).rows().get(0);
  }

  private static double distance(Finding one, Finding other) {
    return one instanceof Row row
        ? row.distanceTo((Row) other)
        : ((Reading) one).distanceTo((Reading) other);
  }

  /**
   * Three spins up in the field b, coupled by J, have ℓ = −3ibT/2, μ = 3J/2 along z, and κ^{xx} =
   * −i κ^{xy} = ¾ J² exp(ib(t − t')).
   */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void theMomentsOfSpinsUpAreKnown(boolean closed) {
    Model model =
        Model.builder()
            .at(1.2)
            .spin(Spin.named("root").state(State.UP))
            .spin(Spin.named("inner").parent("root").state(State.UP).coupling(0.1).message(IM))
            .spin(
                Spin.named("leaf")
                    .parent("inner")
                    .count(3)
                    .state(State.UP)
                    .field(0, 0, 0.5)
                    .coupling(0.2)
                    .message(GAUSSIAN))
            .build();
    LongAdder read = new LongAdder();
    HybridMethod reader =
        changingGaussian(
            (window, message) -> {
              read.increment();
              assertThat(window.isClosed()).isEqualTo(closed);
              assertThat(window.panels()).isOne();
              double[] nodes = window.nodes();
              Complex xx =
                  new Complex(0, 0.5 * 1.2 * (nodes[9] - nodes[2]))
                      .exp()
                      .multiply(0.75 * 0.24 * 0.24);
              INDArray array = Nd4jBridge.kernel(window, message);
              assertNear(message.scalar().value(), new Complex(0, closed ? 0 : -0.9));
              assertNear(message.mean().at(0, 4, 2), new Complex(1.5 * 0.24));
              assertNear(message.kernel(0, 9, 0, 2).getEntry(0, 0), xx);
              assertNear(message.kernel(0, 9, 0, 2).getEntry(0, 1), xx.multiply(Complex.I));
              assertNear(
                  new Complex(array.getDouble(27, 7, 0), array.getDouble(27, 7, 1)),
                  xx.multiply(Complex.I));
              return message;
            });

    assertThat(shift(reader, model, closed)).isLessThan(1e-12);
    assertThat(read.sum()).isPositive();
  }

  private static void assertNear(Complex value, Complex expected) {
    assertThat(value.subtract(expected).abs())
        .as("%s against %s", value, expected)
        .isLessThan(1e-6);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aGaussianMessageIsRebuiltFromItsArrays(boolean closed) {
    HybridMethod rebuilding =
        changingGaussian(
            (window, message) ->
                GaussianMessage.ofField(
                    window,
                    message.scalar(),
                    Nd4jBridge.toFunction(window, Nd4jBridge.toArray(window, message.mean())),
                    Nd4jBridge.toModes(window, Nd4jBridge.toArray(window, message.modes()))));
    double dropped =
        shift(
            changingGaussian((window, message) -> message.withModes(List.of(), 0)),
            tree(true),
            closed);

    assertThat(dropped).isGreaterThan(1e-5);
    assertThat(shift(rebuilding, tree(true), closed)).isLessThan(dropped / 10);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void anInfluenceMessageIsRebuiltFromItsArrays(boolean closed) {
    HybridMethod rebuilding =
        changingInfluence(
            (window, message) ->
                InfluenceMessage.of(
                    window,
                    Nd4jBridge.toMpo(Nd4jBridge.toArrays(message.mpo()), message.mpo()),
                    message.scalar()));
    HybridMethod truncating =
        changingInfluence((window, message) -> message.withMpo(message.mpo().truncated(1, 0), 0));

    assertThat(shift(rebuilding, tree(false), closed)).isLessThan(1e-8);
    assertThat(shift(truncating, tree(false), closed)).isGreaterThan(1e-6);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void unsolvedLeavesCanBeRepeated(boolean closed) {
    HybridMethod tripling =
        changingGaussian((window, leaf) -> window.messages(BuiltIn.GAUSSIAN).repeat(leaf, 3));

    Finding three = first(new HybridMethod(), tree(true, 3), closed);
    assertThat(distance(first(tripling, tree(true, 1), closed), three)).isLessThan(1e-6);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void squaringAGaussianMessageDoesNotListItsCopies(boolean closed) {
    int squarings = 30;
    Model model =
        Model.builder()
            .at(1.2)
            .spin(spin(4, "root"))
            .spin(child(4, "inner", "root", Math.scalb(0.1, -squarings)).message(GAUSSIAN))
            .spin(child(4, "leaf", "inner", 0.2).message(IM))
            .build();
    HybridMethod squaring =
        changingProjected(
            (gaussian, sent) ->
                Stream.iterate(sent, half -> gaussian.combine(half, half))
                    .skip(squarings)
                    .findFirst()
                    .orElseThrow());
    HybridMethod repeating =
        changingProjected((gaussian, sent) -> gaussian.repeat(sent, 1 << squarings));

    assertThat(distance(first(squaring, model, closed), first(repeating, model, closed)))
        .isLessThan(1e-5);
  }

  private static HybridMethod changingProjected(
      BiFunction<Messages<GaussianMessage>, GaussianMessage, GaussianMessage> change) {
    return new HybridMethod()
        .with(
            Conversion.of(
                InfluenceMessage.class,
                GaussianMessage.class,
                Conversion.Side.THROUGH,
                (window, spin, below) ->
                    change.apply(
                        window.messages(BuiltIn.GAUSSIAN),
                        BuiltIn.PROJECTION.convert(window, spin, below))));
  }

  @Test
  void anArrayOfAnotherShapeIsRefused() {
    HybridMethod wrong =
        changingGaussian(
            (window, message) ->
                message.withModes(Nd4jBridge.toModes(window, Nd4j.zeros(2, 3)), 0));
    assertThatThrownBy(() -> shift(wrong, tree(true), false)).hasMessageContaining("not [2, 3]");
  }

  @Test
  void theMessagesLoadWithoutNd4j() throws Exception {
    List<URL> path = new ArrayList<>();
    for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
      if (!entry.contains("nd4j")) {
        path.add(Path.of(entry).toUri().toURL());
      }
    }
    try (URLClassLoader without =
        new URLClassLoader(path.toArray(URL[]::new), ClassLoader.getPlatformClassLoader())) {
      assertThatThrownBy(() -> without.loadClass(INDArray.class.getName()))
          .isInstanceOf(ClassNotFoundException.class);
      DoubleSupplier reader =
          (DoubleSupplier) without.loadClass(Reader.class.getName()).getConstructor().newInstance();
      assertThat(reader.getAsDouble()).isLessThan(1e-8);
    }
  }

  /** Reads both kinds of message, and puts back what it has read. */
  public static final class Reader implements DoubleSupplier {
    @Override
    public double getAsDouble() {
      return shift(
              changingInfluence((window, message) -> message.withMpo(message.mpo(), 0)),
              tree(false),
              false)
          + shift(
              changingGaussian(
                  (window, message) ->
                      message.modes().isEmpty() ? message.withModes(List.of(), 0) : message),
              tree(true),
              false);
    }
  }
}
