package org.quantumstar.tensornet.internal.solve;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.quantumstar.core.internal.circuit.Slicing;
import org.quantumstar.core.internal.limit.Approximation;
import org.quantumstar.tensornet.internal.mpo.Mpo;

/** One contraction of the circuit: the answer and the chain's shape, at each output time. */
record Contraction<V extends Approximation<V>>(List<V> values, List<Shape> shapes) {
  /**
   * The size of the chains up to an output time.
   *
   * @param slices the slices that have a width
   * @param bonds the widest bond between each two slices
   * @param parameters the paper's count, Σ 4·χ_k·χ_{k+1} with χ = 1 at both ends
   */
  record Shape(int slices, int chi, List<Integer> bonds, double discarded, long parameters) {
    /** If outputs times slices exceed this, only the last output time lists its bonds. */
    private static final int MOST_LISTED_BONDS = 1 << 20;

    static List<Shape> along(List<InfluenceChain> influences, Slicing slicing, int chi) {
      List<Mpo> chains = influences.stream().map(InfluenceChain::influence).toList();
      double discarded = chains.stream().mapToDouble(Mpo::discarded).sum();
      List<Integer> bonds =
          IntStream.range(1, slicing.size())
              .mapToObj(node -> bonds(chains, node).max().orElseThrow())
              .toList();
      boolean brief = (long) slicing.outputs() * slicing.size() > MOST_LISTED_BONDS;
      int levels = chains.get(0).axis().basis().levels();
      long size = (long) levels * levels;
      List<Shape> shapes = new ArrayList<>();
      long inner = 0;
      int steps = 0;
      for (int output = 0, slice = 0; output < slicing.outputs(); output++) {
        int node = slicing.node(output);
        for (; slice < node; slice++) {
          for (Mpo chain : chains) {
            inner += slice == 0 ? 0 : size * chain.bond(slice - 1) * chain.bond(slice);
          }
          steps += slicing.slices().get(slice).isKick() ? 0 : 1;
        }
        boolean listed = node > 0 && (!brief || node == slicing.size());
        shapes.add(
            new Shape(
                steps,
                chi,
                bonds.subList(0, listed ? node - 1 : 0),
                node == 0 ? 0 : discarded,
                node == 0 ? 0 : inner + size * bonds(chains, node - 1).sum()));
      }
      return shapes;
    }

    private static IntStream bonds(List<Mpo> chains, int node) {
      return chains.stream().mapToInt(chain -> chain.bond(node));
    }
  }

  /** Returns the shape at the last time. */
  Shape whole() {
    return shapes.get(shapes.size() - 1);
  }

  /** Returns the largest bond. */
  int widest() {
    return whole().bonds.stream().mapToInt(bond -> bond).max().orElse(1);
  }
}
