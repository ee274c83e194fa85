package org.quantumstar.trees.internal.hybrid;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.quantumstar.core.internal.bath.ChildField;
import org.quantumstar.core.internal.circuit.Pauli;
import org.quantumstar.core.internal.circuit.PhaseUnwrapper;
import org.quantumstar.core.internal.linalg.ComplexMatrix;
import org.quantumstar.core.internal.linalg.SpinMatrices;
import org.quantumstar.core.internal.open.LogAmplitudeSeries;
import org.quantumstar.core.internal.simd.ComplexArray;
import org.quantumstar.core.model.Site;
import org.quantumstar.tensornet.internal.mpo.Mpo;
import org.quantumstar.tensornet.internal.solve.InfluenceChain;
import org.quantumstar.trees.internal.gaussian.ClosedChildren;
import org.quantumstar.trees.internal.gaussian.ClosedInfluence;
import org.quantumstar.trees.internal.im.ChainGroups;
import org.quantumstar.trees.message.BuiltIn;
import org.quantumstar.trees.message.InfluenceMessage;
import org.quantumstar.trees.message.Messages;

/**
 * A Gaussian message on the closed contour, written as folded chains. Each of its {@link
 * ClosedChildren#spins} gives an exact chain. A mode is the limit of n polarised spins, each with
 * 1/√n of its field. So the result is the influence of real spins, and keeps the root's state
 * positive.
 */
record FieldChains(HybridWindow window) {
  private static final int MOST_PARTS = 1 << 16;

  /**
   * The modes may differ from Gaussian ones by so many times the error allowed to a spin: the
   * target over the number of spins.
   */
  private static final double SLACK = 20;

  /** Converts the message of a spin's children. */
  InfluenceMessage of(Site spin, ClosedInfluence message) {
    ClosedChildren children = ClosedChildren.of(window.shared, spin.values(), message);
    Messages<InfluenceMessage> chains = window.messages(BuiltIn.IM);
    ComplexMatrix one = ComplexMatrix.identity(1).realPart();
    InfluenceMessage all =
        chain(slice -> window.sliced.exponent(children.mean(), slice), one, one, 0);
    for (ChildField child : children.spins()) {
      all = chains.combine(all, chains.repeat(chain(child, 1), Math.round(child.weight())));
    }
    List<ChildField> modes = children.modes().stream().map(ChildField::ofMode).toList();
    double quartic =
        modes.stream().mapToDouble(mode -> Math.pow(mode.rotationAngle(), 4) / 8).sum();
    int parts =
        (int) Math.min(MOST_PARTS, Math.max(1, Math.ceil(quartic / (SLACK * window.tolerance()))));
    InfluenceMessage part =
        modes.stream()
            .map(mode -> chain(mode, 1 / Math.sqrt(parts)))
            .reduce(chains::combine)
            .orElseGet(chains::none);
    HeldInfluence product =
        (HeldInfluence) (modes.isEmpty() ? all : chains.combine(all, chains.repeat(part, parts)));
    return new HeldInfluence(
        window,
        product.groups(),
        product.series(),
        children.error().plus(point -> quartic / parts + window.tolerance()));
  }

  /** Returns the chain of the fluctuations of one spin, whose field is multiplied by a factor. */
  private InfluenceMessage chain(ChildField child, double factor) {
    double p = child.polarization();
    List<ComplexArray> fields =
        Arrays.stream(child.axes()).map(f -> new ComplexArray(f, new double[f.length])).toList();
    List<ComplexMatrix> operators =
        IntStream.range(0, 3)
            .mapToObj(
                k ->
                    SpinMatrices.along(k)
                        .scale(2)
                        .subtract(ComplexMatrix.identity(2).scale(k == 2 ? p : 0))
                        .scale(factor))
            .toList();
    IntFunction<ComplexMatrix> exponent =
        slice -> {
          ComplexMatrix sum = new ComplexMatrix(4, 4);
          for (int k = 0; k < 3; k++) {
            sum.addRows(
                0,
                Complex.ONE,
                window.sliced.exponent(fields.get(k), slice).kron(operators.get(k)));
          }
          return sum;
        };
    ComplexMatrix trace = ComplexMatrix.identity(4).columnRange(0, 1).realPart();
    return chain(
        exponent,
        ComplexMatrix.of(4, 1, 1, 0, 0, 0, 0, 0, p, 0).realPart(),
        trace,
        child.bosonic() ? child.rotationAngle() : 1);
  }

  /**
   * Returns the chain of a system whose gates have the given exponents. The lightest chains are
   * multiplied first.
   */
  private InfluenceMessage chain(
      IntFunction<ComplexMatrix> exponent, ComplexMatrix ket, ComplexMatrix bra, double weight) {
    SlicedPanels sliced = window.sliced;
    Mpo exact =
        Mpo.ofSystem(
            sliced.axis,
            slice ->
                sliced.slicing.slices().get(slice).isKick()
                    ? ComplexMatrix.identity(4 * ket.rows()).realPart()
                    : folded(exponent.apply(slice).exp()),
            ket,
            bra);
    InfluenceChain chain =
        new InfluenceChain(
            exact.compressed(window.truncation()), PhaseUnwrapper.empty(sliced.slicing));
    return new HeldInfluence(
        window, List.of(new ChainGroups.Group(chain, weight)), LogAmplitudeSeries.ZERO);
  }

  /** Returns the folded gate of a unitary on the parent, and on a spin ½ if there is one. */
  private static ComplexMatrix folded(ComplexMatrix unitary) {
    return Pauli.of(2, unitary.rows() / 2).transfer(unitary);
  }
}
