package org.quantumstar.core.internal.weak;

import static org.quantumstar.core.internal.time.Gauss.NODES;

import org.quantumstar.core.internal.lanes.ComplexArray;
import org.quantumstar.core.internal.lanes.Lanes;

/**
 * The terms in which the hub excites one leaf, or one mode, and takes the excitation back. With â =
 * −i a·X and so on, and a lane for each leaf c, they are
 *
 * <pre>
 *   pair:   ∫_{t&gt;t'}       ⟨ â_c(t) b̂_c(t') ⟩
 *   triple: ∫_{t&gt;t'&gt;t''}   ⟨ â_c(t) m̂_c(t') b̂_c(t'') ⟩
 * </pre>
 *
 * <p>The pairs sum to G1, and −2 times the triples to G2's cubic term. Neither is divided by the
 * hub's amplitude yet. This class gives the integrands over t, panel by panel. Not thread-safe.
 */
public final class Exchange {
  /** The factor of the triples in G2. */
  public static final double CUBIC = -2;

  /** The vector b̂ e, where e is the hub's ket. */
  public final ComplexArray[] emitted;

  /** The row that the final bra makes of â. */
  public final ComplexArray[] absorbed;

  public final ComplexArray pair;
  public final ComplexArray triple;

  /** As the triple, with m̂ twice. It belongs to G3, and serves the error estimate. */
  public final ComplexArray quadruple;

  /** The vector y = ∫ b̂ e. */
  final ComplexArray[] excited;

  final Lanes lanes;
  private final RunningVector once;
  private final RunningVector twice;
  private final RunningVector thrice;
  private final HubOperator mean;
  private final ComplexArray[] slope;
  private final ComplexArray[] scattered;

  public Exchange(Lanes lanes, int capacity) {
    this.lanes = lanes;
    emitted = ComplexArray.several(2, NODES * capacity);
    absorbed = ComplexArray.several(2, NODES * capacity);
    excited = ComplexArray.several(2, NODES * capacity);
    slope = ComplexArray.several(2, NODES * capacity);
    scattered = ComplexArray.several(2, NODES * capacity);
    pair = new ComplexArray(NODES * capacity);
    triple = new ComplexArray(NODES * capacity);
    quadruple = new ComplexArray(NODES * capacity);
    once = new RunningVector(lanes, capacity);
    twice = new RunningVector(lanes, capacity);
    thrice = new RunningVector(lanes, capacity);
    mean = new HubOperator(lanes, capacity);
  }

  /** Goes back to t = 0. */
  public void reset() {
    once.reset();
    twice.reset();
    thrice.reset();
  }

  /** Computes {@link #pair} on the next panel. */
  public void pairs(FramePanel panel, ComplexArray[] a, ComplexArray[] b, int width) {
    lanes.mixRows(panel.diagonal, b, emitted[0], width);
    lanes.mixRows(panel.lower, b, emitted[1], width);
    once.integrate(panel, emitted, excited, width);
    lanes.mixRows(panel.closed[0], a, absorbed[0], width);
    lanes.mixRows(panel.closed[1], a, absorbed[1], width);
    absorb(excited, pair, width);
  }

  /** Computes {@link #triple} on the panel that {@link #pairs} has just taken. */
  public void triples(FramePanel panel, ComplexArray[] m, int width) {
    mean.set(panel, m, width);
    mean.apply(excited, slope);
    twice.integrate(panel, slope, scattered, width);
    absorb(scattered, triple, width);
  }

  /** Computes {@link #quadruple} on the panel that {@link #triples} has just taken. */
  public void quadruples(FramePanel panel, int width) {
    mean.apply(scattered, slope);
    thrice.integrate(panel, slope, scattered, width);
    absorb(scattered, quadruple, width);
  }

  /** Sets out = ⟨â y⟩. */
  void absorb(ComplexArray[] y, ComplexArray out, int width) {
    lanes.products(absorbed[0], y[0], 1, absorbed[1], y[1], out, NODES * width);
  }
}
