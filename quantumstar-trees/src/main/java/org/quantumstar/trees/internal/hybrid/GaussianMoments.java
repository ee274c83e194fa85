package org.quantumstar.trees.internal.hybrid;

import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import org.apache.commons.math3.complex.Complex;
import org.quantumstar.core.internal.bath.ChildField;
import org.quantumstar.core.internal.diagrams.Kernel;
import org.quantumstar.core.internal.linalg.Cholesky;
import org.quantumstar.core.internal.open.LogAmplitudeSeries;
import org.quantumstar.core.internal.open.ThirdCumulant;
import org.quantumstar.core.internal.simd.ComplexArray;
import org.quantumstar.core.internal.spin.SampledCoupling;
import org.quantumstar.core.internal.time.Gauss;
import org.quantumstar.core.internal.time.NodeVector;
import org.quantumstar.core.internal.vertex.SharedGrid;
import org.quantumstar.core.model.Siblings;
import org.quantumstar.core.model.SiteValues;
import org.quantumstar.trees.internal.Reduction;
import org.quantumstar.trees.internal.gaussian.ClosedChildren;
import org.quantumstar.trees.internal.gaussian.ClosedInfluence;
import org.quantumstar.trees.internal.gaussian.ClosedMoments;
import org.quantumstar.trees.internal.gaussian.GaussianInfluence;
import org.quantumstar.trees.internal.gaussian.GaussianMessages;
import org.quantumstar.trees.internal.gaussian.InheritedError;
import org.quantumstar.trees.internal.gaussian.KnownMoments;
import org.quantumstar.trees.message.GaussianMessage;
import org.quantumstar.trees.message.LogAmplitude;
import org.quantumstar.trees.message.NodeFunction;
import org.quantumstar.trees.message.TreeSpin;
import org.quantumstar.trees.message.Window;

/**
 * A Gaussian message in its public form, and the ways from that form back to a message.
 *
 * @param replacing makes the same message with another kernel and more error
 */
public record GaussianMoments(
    LogAmplitude scalar,
    NodeFunction mean,
    List<GaussianMessage.Mode> modes,
    BiFunction<List<GaussianMessage.Mode>, Double, GaussianMessage> replacing) {

  public static GaussianMoments of(GaussianMessage message) {
    return ((HeldGaussian) message).moments.get();
  }

  public GaussianMessage withModes(List<GaussianMessage.Mode> kernel, double error) {
    return replacing.apply(kernel, LogAmplitude.of(Complex.ZERO, error).error());
  }

  static GaussianMoments solve(HeldGaussian message) {
    return message.influence instanceof ClosedInfluence closed
        ? solve(message.window, closed)
        : solve(message.window, (GaussianInfluence) message.influence);
  }

  private static GaussianMoments solve(HybridWindow window, GaussianInfluence given) {
    GaussianInfluence all =
        withLeaves(
            new GaussianMessages(window.shared, () -> {}),
            given.with(given.kernel()),
            given.leaves());
    double cubic =
        ThirdCumulant.list(all.thirdCumulants()).stream()
            .mapToDouble(one -> one.weight * Math.pow(one.bound(), 1.5) / 2)
            .sum();
    return new GaussianMoments(
        Scalars.ofSeries(all.series().withMore(cubic)),
        function(all.mean()),
        all.kernel().modes().stream()
            .map(mode -> new GaussianMessage.Mode(function(mode.a()), function(mode.b())))
            .toList(),
        (kernel, error) ->
            new HeldGaussian(
                window,
                all.with(resolved(window.shared, kernel))
                    .plus(LogAmplitudeSeries.ZERO.withMore(error))));
  }

  private static GaussianMoments solve(HybridWindow window, ClosedInfluence given) {
    ClosedInfluence all =
        withLeaves(
            GaussianType.closed(window),
            ClosedInfluence.of(given.mean(), given.childFields(), given.error()),
            given.leaves());
    InheritedError error = all.error().plus(ClosedChildren.cumulants(all.childFields()));
    List<ComplexArray> modes =
        all.childFields().stream().flatMap(field -> field.modes().stream()).toList();
    return new GaussianMoments(
        LogAmplitude.of(Complex.ZERO, error.atEnd()),
        function(all.mean()),
        ClosedMoments.compressed(modes, allowed(window.shared)).stream()
            .map(v -> new GaussianMessage.Mode(function(NodeVector.conjugate(v)), function(v)))
            .toList(),
        (kernel, more) -> closedField(window, all.mean(), kernel, error.plus(point -> more)));
  }

  /** Adds leaves to a message, each by sending it. */
  private static <X> X withLeaves(Reduction<X> messages, X others, List<Siblings> leaves) {
    X none = messages.leaves(List.of());
    return leaves.stream()
        .flatMap(
            siblings ->
                siblings
                    .distinct()
                    .map(
                        site ->
                            messages.repeat(messages.send(site, none), siblings.multiplicity())))
        .reduce(others, messages::combine);
  }

  /** Implements {@link GaussianMessage#ofField}. */
  public static GaussianMessage ofField(
      Window given, LogAmplitude scalar, NodeFunction mean, List<GaussianMessage.Mode> kernel) {
    HybridWindow window = HybridWindow.of(given);
    ComplexArray field = read(window.shared, mean);
    window.shared.requireResolved(field, 1);
    if (window.isClosed()) {
      return closedField(
          window,
          field,
          kernel,
          InheritedError.zero(window.panels()).plus(point -> scalar.error()));
    }
    return new HeldGaussian(
        window,
        GaussianInfluence.of(Scalars.toSeries(scalar), field, resolved(window.shared, kernel)));
  }

  private static GaussianMessage closedField(
      HybridWindow window,
      ComplexArray mean,
      List<GaussianMessage.Mode> kernel,
      InheritedError error) {
    Cholesky.Entries entries = hermitian(resolved(window.shared, kernel));
    List<ComplexArray> modes =
        ClosedMoments.factors(mean.re.length, entries, allowed(window.shared));
    double misfit =
        ClosedMoments.misfit(mean.re.length, entries, modes) * window.panels() * window.panels();
    return new HeldGaussian(
        window,
        ClosedInfluence.of(
            new ComplexArray(mean.re, new double[mean.re.length]),
            modes.stream().map(ChildField::ofMode).toList(),
            error.plus(point -> misfit)));
  }

  /**
   * Returns the error of a kernel's entries at which its double integral errs by what one spin may.
   */
  private static double allowed(SharedGrid shared) {
    return shared.error() / shared.size() / shared.size();
  }

  /** Implements {@link GaussianMessage#of(Window, TreeSpin, LogAmplitude, NodeFunction, List)}. */
  public static GaussianMessage sent(
      Window window,
      TreeSpin spin,
      LogAmplitude scalar,
      NodeFunction mean,
      List<GaussianMessage.Mode> kernel) {
    return sent(
        HybridWindow.of(window),
        WindowSpin.siteOf(spin).values(),
        scalar,
        mean,
        kernel,
        new double[3][3 * Gauss.NODES * window.panels()]);
  }

  /** Does the same, given the axes of {@link ClosedMoments} for a closed window. */
  static GaussianMessage sent(
      HybridWindow window,
      SiteValues spin,
      LogAmplitude scalar,
      NodeFunction mean,
      List<GaussianMessage.Mode> kernel,
      double[][] axes) {
    SharedGrid shared = window.shared;
    SampledCoupling coupling = new SampledCoupling(spin, shared.grid());
    ComplexArray means = read(shared, mean);
    if (!window.isClosed()) {
      GaussianInfluence sent =
          KnownMoments.send(
              shared, coupling, Scalars.toSeries(scalar), means, read(shared, kernel));
      return new HeldGaussian(
          window, probed(window, sent, sent.series().remainder() - scalar.error()));
    }
    Cholesky.Entries rest =
        ClosedMoments.rest(hermitian(read(shared, kernel)), axes, spin.polarization());
    List<ComplexArray> modes =
        ClosedMoments.factors(means.re.length, rest, ClosedMoments.allowed(shared, coupling));
    double misfit = ClosedMoments.misfit(means.re.length, rest, modes);
    ClosedMoments moments =
        new ClosedMoments(
            NodeVector.times(2, means).re,
            axes,
            spin.polarization(),
            modes,
            point -> scalar.error(),
            point -> scalar.error() + 4 * misfit);
    return new HeldGaussian(window, moments.send(shared, coupling));
  }

  /** Returns a message that has no cumulants past the second, as a walk is to see it. */
  static GaussianInfluence probed(HybridWindow window, GaussianInfluence sent, double missing) {
    return GaussianInfluence.of(sent.series(), window.pushed(sent.mean(), missing), sent.kernel());
  }

  /** Completes an ordered kernel by κ(t', t) = κ(t, t')†. */
  private static Cholesky.Entries hermitian(Kernel kernel) {
    return (i, j) -> {
      boolean ordered = NodeVector.nodeOf(i) >= NodeVector.nodeOf(j);
      Complex sum = Complex.ZERO;
      for (Kernel.Mode mode : kernel.modes()) {
        sum = sum.add(mode.a().get(ordered ? i : j).multiply(mode.b().get(ordered ? j : i)));
      }
      return ordered ? sum : sum.conjugate();
    };
  }

  private static NodeFunction function(ComplexArray values) {
    return (panel, node, axis) ->
        values.get(
            NodeVector.index(
                panel, Objects.checkIndex(axis, 3), Objects.checkIndex(node, Gauss.NODES)));
  }

  private static Kernel resolved(SharedGrid shared, List<GaussianMessage.Mode> modes) {
    Kernel kernel = read(shared, modes);
    shared.requireResolved(kernel);
    return kernel;
  }

  private static Kernel read(SharedGrid shared, List<GaussianMessage.Mode> modes) {
    return new Kernel(
        modes.stream()
            .map(mode -> new Kernel.Mode(read(shared, mode.u()), read(shared, mode.v())))
            .toList());
  }

  static ComplexArray read(SharedGrid shared, NodeFunction function) {
    ComplexArray values = shared.zero();
    for (int i = 0; i < values.re.length; i++) {
      values.set(i, function.at(i / (3 * Gauss.NODES), i % Gauss.NODES, i / Gauss.NODES % 3));
    }
    return values;
  }
}
