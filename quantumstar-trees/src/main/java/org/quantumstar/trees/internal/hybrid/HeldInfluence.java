package org.quantumstar.trees.internal.hybrid;

import java.util.List;
import org.apache.commons.math3.complex.Complex;
import org.quantumstar.core.internal.circuit.PhaseUnwrapper;
import org.quantumstar.core.internal.open.LogAmplitudeSeries;
import org.quantumstar.tensornet.TemporalMpo;
import org.quantumstar.tensornet.internal.mpo.Mpo;
import org.quantumstar.tensornet.internal.solve.InfluenceChain;
import org.quantumstar.trees.internal.gaussian.InheritedError;
import org.quantumstar.trees.internal.im.ChainGroups;
import org.quantumstar.trees.internal.im.TemporalMpos;
import org.quantumstar.trees.message.InfluenceMessage;
import org.quantumstar.trees.message.LogAmplitude;
import org.quantumstar.trees.message.Window;

/**
 * An influence matrix, with the window that it belongs to.
 *
 * @param groups the chains whose product it is
 * @param series on an open window, the factor that conversions below it have left out of it
 * @param error on a closed window, the error of those conversions
 */
public record HeldInfluence(
    HybridWindow window,
    List<ChainGroups.Group> groups,
    LogAmplitudeSeries series,
    InheritedError error)
    implements InfluenceMessage {
  HeldInfluence(HybridWindow window, List<ChainGroups.Group> groups, LogAmplitudeSeries series) {
    this(window, groups, series, window.noError);
  }

  /** Implements {@link InfluenceMessage#of}. */
  public static InfluenceMessage of(Window given, TemporalMpo mpo, LogAmplitude scalar) {
    HybridWindow window = HybridWindow.of(given);
    LogAmplitudeSeries series =
        window.isClosed() ? LogAmplitudeSeries.ZERO : Scalars.toSeries(scalar);
    return new HeldInfluence(window, List.of(), series)
        .replaced(mpo, window.isClosed() ? scalar.error() : 0);
  }

  /** Returns the product of the chains. */
  InfluenceChain chain() {
    InfluenceChain whole = window.chains().whole(groups).chain();
    window.noteDiscarded(whole.influence().discarded());
    return whole;
  }

  public TemporalMpo temporalMpo() {
    return TemporalMpos.of(chain().influence());
  }

  public LogAmplitude factor() {
    return Scalars.ofSeries(series.withMore(error.atEnd()));
  }

  /** Implements {@link InfluenceMessage#withMpo}. */
  public InfluenceMessage replaced(TemporalMpo mpo, double more) {
    Mpo chain = TemporalMpos.chain(mpo);
    if (!chain.axis().equals(window.sliced.axis)) {
      throw new IllegalArgumentException("the chain was made for the slices of another window");
    }
    double checked = LogAmplitude.of(Complex.ZERO, more).error();
    PhaseUnwrapper unwrapper =
        groups.stream()
            .map(group -> group.chain().unwrapper())
            .reduce(PhaseUnwrapper.empty(window.sliced.slicing), PhaseUnwrapper::plus);
    List<ChainGroups.Group> one =
        List.of(new ChainGroups.Group(new InfluenceChain(chain, unwrapper), 1));
    return window.isClosed()
        ? new HeldInfluence(window, one, series, error.plus(point -> checked))
        : new HeldInfluence(window, one, series.withMore(checked));
  }
}
