package org.quantumstar.trees.internal.covariance;

import org.quantumstar.core.internal.graph.BondGraph;
import org.quantumstar.core.internal.graph.CoupledPair;

/**
 * The integrals along the bonds from which the errors are estimated. Each belongs to the end of a
 * bond at a spin i, and measures what the other spin j does to i. Write [f]_γ = ∫ exp(−γ(t − s))
 * f(s) ds. Without jump operators every γ is 0, and all of them follow from the bond's {@linkplain
 * CovarianceLayout#angle angle} φ and {@linkplain CovarianceLayout#exchange exchange} g.
 *
 * <p>Three rates enter. A change in ⟨S_i⟩ decays at λ_i, the spin's {@linkplain
 * Damping#slowest(int) least Γ}. A turn of i about the axis a decays at {@linkplain Damping#ofTurns
 * κ_ia}, and κ_ij is the least of them among the entries K_ab that are not zero. What the noise of
 * j does to i is correlated for a time 1/γ_ij, where γ_ij is the least κ_ia + Γ_jb. A field may mix
 * them with an undamped one, but the spectrum of a component with the rate Γ stays below 1/Γ. So no
 * rate relies on a field.
 *
 * <p>The integrals are advanced after each step, as if their sources were steady during it. Not
 * thread-safe.
 */
final class BondIntegrals {
  /** The numbers that are held for each end. */
  static final int NUMBERS = 12;

  /**
   * The angles go back so many times the longest lifetime. In a steady state an error crosses its
   * first four bonds at full weight, before the factorials of a growing one set in.
   */
  private static final double LIFETIMES = 4;

  private final ConnectedSpins component;
  private final CovarianceLayout layout;
  private final Damping damping;

  /** γ_ij. */
  private final double[] rates;

  /** κ_ij. */
  private final double[] turnRates;

  /** Each bond's φ and g after the last step. */
  private final double[] before;

  /** [|K|] at the least Γ of all spins, over {@link #LIFETIMES}. */
  final double[] angle;

  /** [|K|] at λ_i. */
  final double[] lastingAngle;

  /** [|K|] at κ_ij: how far a steady error in ⟨S_j⟩ turns i. */
  final double[] turn;

  /** ψ_ij = [|K|] at γ_ij. */
  final double[] recentAngle;

  /**
   * Φ²_ij = [2 |K| ψ_ij] at λ_i: the variance of the angle by which the noise of j has turned i. It
   * is φ² at short times, and grows as 2K²t/γ in motional narrowing.
   */
  final double[] noise;

  /** g_ij = [|K| |C¹_ij|] at λ_i. */
  final double[] exchange;

  /**
   * [2 Σ_k (|K_ik| ψ_ik + |K_jk| ψ_jk)] at γ_ij: the noise on both spins while their covariance
   * lasts.
   */
  final double[] recentNoise;

  /** [Σ_k |K_jk| |C¹_jk|] at γ_ij: the change in j while its noise stays correlated. */
  final double[] recentExchange;

  /** What the last step added to each spin's sums of Φ² and of g. */
  private final double[] addedNoise;

  private final double[] addedExchange;

  BondIntegrals(ConnectedSpins component, CovarianceLayout layout, Drives drives) {
    this.component = component;
    this.layout = layout;
    damping = component.damping();
    int ends = component.ends();
    rates = new double[ends];
    turnRates = new double[ends];
    before = new double[ends];
    angle = new double[ends];
    lastingAngle = new double[ends];
    turn = new double[ends];
    recentAngle = new double[ends];
    noise = new double[ends];
    exchange = new double[ends];
    recentNoise = new double[ends];
    recentExchange = new double[ends];
    addedNoise = new double[component.spins()];
    addedExchange = new double[component.spins()];
    BondGraph<CoupledPair> graph = component.bonds();
    for (int i = 0, end = 0; damping.acts() && i < graph.spins(); i++) {
      for (int k = 0; k < graph.bonds(i).length; k++, end++) {
        int j = graph.neighbours(i)[k];
        boolean driven = graph.pairs().get(graph.bonds(i)[k]).isDriven();
        rates[end] = 2 * damping.fastest();
        turnRates[end] = damping.fastest();
        for (int entry = 0; entry < 9; entry++) {
          if (driven || drives.couplings[9 * end + entry] != 0) {
            double ofTurn = damping.ofTurns(i, entry / 3);
            turnRates[end] = Math.min(turnRates[end], ofTurn);
            rates[end] = Math.min(rates[end], ofTurn + damping.rate(j, entry % 3));
          }
        }
      }
    }
  }

  /** Takes note of the unknowns after a step that took some time, which is none in a kick. */
  void follow(double[] state, double time) {
    BondGraph<?> graph = component.bonds();
    int first = layout.angle(0);
    Decay overall = Decay.by(damping.slowest() * time / LIFETIMES);
    for (int i = 0, end = 0; i < graph.spins(); i++) {
      Decay ofSpin = Decay.by(damping.slowest(i) * time);

      addedNoise[i] = 0;
      addedExchange[i] = 0;
      for (int bond : graph.bonds(i)) {
        double turned = Math.max(0, state[layout.angle(bond)] - before[layout.angle(bond) - first]);
        double exchanged =
            Math.max(0, state[layout.exchange(bond)] - before[layout.exchange(bond) - first]);
        double earlier = recentAngle[end];
        Decay.by(rates[end] * time).advance(recentAngle, end, turned);
        double variance = turned * (earlier + recentAngle[end]);
        overall.advance(angle, end, turned);
        Decay.by(turnRates[end] * time).advance(turn, end, turned);
        ofSpin.advance(lastingAngle, end, turned);
        ofSpin.advance(noise, end, variance);
        ofSpin.advance(exchange, end++, exchanged);
        addedNoise[i] += variance;
        addedExchange[i] += exchanged;
      }
    }
    for (int i = 0, end = 0; i < graph.spins(); i++) {
      for (int j : graph.neighbours(i)) {
        Decay ofBond = Decay.by(rates[end] * time);
        ofBond.advance(recentNoise, end, addedNoise[i] + addedNoise[j]);
        ofBond.advance(recentExchange, end++, addedExchange[j]);
      }
    }
    System.arraycopy(state, first, before, 0, before.length);
  }

  /**
   * Returns how far damping has taken over at an end, 1 − ψ/φ: from 0 at short times to about 1 in
   * motional narrowing.
   */
  double narrowing(int end) {
    return recentAngle[end] < angle[end] ? 1 - recentAngle[end] / angle[end] : 0;
  }

  /** Returns the sum of one of the integrals over a spin's ends. */
  double sum(double[] integral, int spin) {
    double sum = 0;
    for (int end = component.firstEnd(spin); end < component.firstEnd(spin + 1); end++) {
      sum += integral[end];
    }
    return sum;
  }

  /** The shares that a step leaves of what was there before it, and of what it added. */
  private record Decay(double old, double added) {
    static Decay by(double exponent) {
      double lost = exponent == 0 ? 0 : -Math.expm1(-exponent);
      return new Decay(1 - lost, exponent == 0 ? 1 : lost / exponent);
    }

    void advance(double[] integral, int end, double source) {
      integral[end] = old * integral[end] + added * source;
    }
  }
}
