package org.quantumstar.trees.internal.loops;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.quantumstar.core.internal.graph.BondGraph;
import org.quantumstar.core.internal.support.TaskPool;

/**
 * Solves clusters of one shape exactly, in the frames of the whole graph. The state has a bit for
 * each spin, and evolves from the vacuum under Σ_bonds δS_iᵀ K δS_j. Not thread-safe.
 */
final class VacuumSolver {
  private static final TaskPool SERIAL = new TaskPool(1);

  /** A bond between two places in a cluster. */
  record Link(int first, int second) implements BondGraph.Edge {}

  /**
   * For each of the {@link WeakFrames#vectors}, the bit that its operator takes, and the bit that
   * it leaves.
   */
  private static final int[] TAKES = {1, 0, 1};

  private static final int[] LEAVES = {0, 1, 1};

  private final WeakFrames frames;
  private final BondTerms terms;
  private final Riccati riccati;

  /**
   * The state less the vacuum. Rounding is then relative to what the bonds do, as it must be for a
   * sum over billions of weak clusters.
   */
  private final PanelIteration state;

  private final double[] scratch = new double[Nodes.VECTOR];

  /** For each element of the Hamiltonian, where its term, its column and its row start. */
  private final int[] elements;

  VacuumSolver(WeakFrames frames, int size, List<Link> links, int range) {
    this.frames = frames;
    terms = new BondTerms(links.size(), 3);
    riccati =
        new Riccati(new PairsInRange(new BondGraph<>(size, links), range), terms, SERIAL, () -> {});
    state = new PanelIteration(SERIAL, 1 << size);
    IntStream.Builder found = IntStream.builder();
    for (int bond = 0; bond < links.size(); bond++) {
      int i = links.get(bond).first();
      int j = links.get(bond).second();
      for (int term = 0; term < 9; term++) {
        int x = term / 3;
        int y = term % 3;
        for (int column = 0; column < 1 << size; column++) {
          if ((column >> i & 1) == TAKES[x] && (column >> j & 1) == TAKES[y]) {
            int row = (column & ~(1 << i | 1 << j)) | LEAVES[x] << i | LEAVES[y] << j;
            found.add(terms.at(bond, x, y)).add(column * Nodes.BLOCK).add(row * Nodes.BLOCK);
          }
        }
      }
    }
    elements = found.build().toArray();
  }

  /**
   * Returns the logarithm of a cluster's vacuum amplitude less its own G1.
   *
   * @param bonds the graph's bond for each link. The cluster's spins are in the graph's order.
   * @param accuracy the error allowed on each panel
   */
  ClusterWeight beyondGaussian(int[] bonds, double accuracy) {
    SampledGraph graph = frames.graph;
    ClusterWeight weight = new ClusterWeight(graph.panels);
    riccati.reset();
    Arrays.fill(state.start, 0);

    double sensitivity =
        GaussianLoops.sensitivity(
            Arrays.stream(bonds).mapToDouble(graph::strength).max().orElse(0));
    Complex log = Complex.ZERO;
    for (int p = 0; p < graph.panels; p++) {
      if (!graph.grid.panel(p).isKick()) {
        for (int k = 0; k < bonds.length; k++) {
          terms.fill(k, frames, p, bonds[k], scratch);
        }
        double error = sensitivity * state.cross(this::applyHamiltonian, accuracy / sensitivity);
        double re = state.start[0];
        double im = state.start[1];
        Complex vacuum = new Complex(1 + re, im);
        weight.errors[p] = error / vacuum.abs() + riccati.cross(accuracy, sensitivity);
        if (!Double.isFinite(weight.errors[p])) {
          weight.errors[p] = Double.POSITIVE_INFINITY;
          break;
        }
        log = log.add(new Complex(Math.log1p(re * (2 + re) + im * im) / 2, vacuum.getArgument()));
        scaleState(vacuum.reciprocal());
      }
      weight.values.set(p, log.subtract(riccati.g1()));
    }
    return weight;
  }

  /**
   * Keeps the vacuum's amplitude at 1 from panel to panel, so that its phase is continuous and
   * nothing overflows.
   */
  private void scaleState(Complex inverse) {
    double[] start = state.start;
    start[0] = 0;
    start[1] = 0;
    for (int k = 2; k < start.length; k += 2) {
      double re = start[k] * inverse.getReal() - start[k + 1] * inverse.getImaginary();
      start[k + 1] = start[k] * inverse.getImaginary() + start[k + 1] * inverse.getReal();
      start[k] = re;
    }
  }

  private void applyHamiltonian(double[] ket, double[] out) {
    Arrays.fill(out, 0);
    for (int k = 0; k < elements.length; k += 3) {
      Nodes.addProduct(terms.blocks, elements[k], ket, elements[k + 1], out, elements[k + 2]);
      if (elements[k + 1] == 0) {
        Nodes.add(terms.blocks, elements[k], out, elements[k + 2]);
      }
    }
  }
}
