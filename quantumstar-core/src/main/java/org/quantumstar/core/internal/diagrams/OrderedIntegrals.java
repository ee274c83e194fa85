package org.quantumstar.core.internal.diagrams;

import static org.quantumstar.core.internal.time.Gauss.NODES;

import java.util.ArrayList;
import java.util.List;
import org.quantumstar.core.internal.simd.ComplexArray;
import org.quantumstar.core.internal.simd.Lanes;
import org.quantumstar.core.internal.spin.FramePanel;

/**
 * The terms in which the root excites one leaf, or one mode, and takes the excitation back. A leaf
 * has KκKᵀ = a(t) b(t')ᵀ for t &gt; t', and m = Kμ. X is the root's spin in its weak frame. With â
 * = −i a·X and so on, and a lane for each leaf c, the terms are
 *
 * <pre>
 *   pair:   ∫_{t&gt;t'}       ⟨ â_c(t) b̂_c(t') ⟩
 *   triple: ∫_{t&gt;t'&gt;t''}   ⟨ â_c(t) m̂_c(t') b̂_c(t'') ⟩
 * </pre>
 *
 * <p>The pairs sum to G1, the paper's Eq. (20), and −2 times the triples to G2's cubic term.
 * Neither is divided by the root's amplitude yet. A mixed leaf has three modes, between which m̂ is
 * a matrix, and a mixed root has two pure states. This class gives the integrands over t, summed
 * over both, panel by panel. Not thread-safe.
 */
public final class OrderedIntegrals {
  /** The factor of the triples in G2. */
  public static final double CUBIC = -2;

  public final ComplexArray pair;
  public final ComplexArray triple;

  /** As the triple, with m̂ twice. It belongs to G3, and serves the error estimate. */
  public final ComplexArray quadruple;

  final Lanes lanes;

  /** By pure state and then by mode; the first {@link #active} are in use. */
  final List<Excitation> excitations = new ArrayList<>();

  int active;

  private final int capacity;

  /** The matrix m̂ on each pure state, row by row. */
  private final List<FrameOperator> operatorsM = new ArrayList<>();

  private final ComplexArray[] slope;
  private final ComplexArray[] term;
  private int rank;

  public OrderedIntegrals(Lanes lanes, int capacity) {
    this.lanes = lanes;
    this.capacity = capacity;
    slope = ComplexArray.several(2, NODES * capacity);
    term = ComplexArray.several(2, NODES * capacity);
    pair = new ComplexArray(NODES * capacity);
    triple = new ComplexArray(NODES * capacity);
    quadruple = new ComplexArray(NODES * capacity);
  }

  /** Goes back to t = 0. */
  public void reset() {
    excitations.forEach(Excitation::reset);
  }

  /** Computes {@link #pair} on the next panel, from factors by mode and axis. */
  public void pairs(FramePanel panel, ComplexArray[][] a, ComplexArray[][] b, int width) {
    rank = a.length;
    active = panel.stateCount() * rank;
    while (excitations.size() < active) {
      excitations.add(new Excitation(lanes, capacity));
    }
    for (int e = 0; e < active; e++) {
      excitations.get(e).excite(panel.forState(e / rank), a[e % rank], b[e % rank], width);
    }
    absorb(0, pair, width);
  }

  /** Computes {@link #triple} on the panel that {@link #pairs} has just taken. */
  public void triples(FramePanel panel, ComplexArray[][][] m, int width) {
    while (operatorsM.size() < active * rank) {
      operatorsM.add(new FrameOperator(lanes, capacity));
    }
    for (int k = 0; k < active * rank; k++) {
      operatorsM.get(k).set(panel.forState(k / rank / rank), m[k / rank % rank][k % rank], width);
    }
    scatter(1, panel, width);
    absorb(1, triple, width);
  }

  /** Computes {@link #quadruple} on the panel that {@link #triples} has just taken. */
  public void quadruples(FramePanel panel, int width) {
    scatter(2, panel, width);
    absorb(2, quadruple, width);
  }

  private void scatter(int times, FramePanel panel, int width) {
    for (int e = 0; e < active; e++) {
      for (int from = 0; from < rank; from++) {
        ComplexArray[] before = excitations.get(e - e % rank + from).excited[times - 1];
        operatorsM.get(e * rank + from).apply(before, from == 0 ? slope : term);
        if (from > 0) {
          add(term[0], slope[0], width);
          add(term[1], slope[1], width);
        }
      }
      excitations.get(e).integrate(times, panel.forState(e / rank), slope, width);
    }
  }

  private void absorb(int times, ComplexArray out, int width) {
    for (int e = 0; e < active; e++) {
      Excitation excitation = excitations.get(e);
      excitation.absorb(excitation.excited[times], e == 0 ? out : term[0], width);
      if (e > 0) {
        add(term[0], out, width);
      }
    }
  }

  private void add(ComplexArray more, ComplexArray sum, int width) {
    lanes.add(1, sum.re, 1, more.re, sum.re, NODES * width);
    lanes.add(1, sum.im, 1, more.im, sum.im, NODES * width);
  }
}
