package org.quantumstar.tensornet.internal.solve;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.quantumstar.core.internal.circuit.Slicing;
import org.quantumstar.core.internal.limit.Approximation;
import org.quantumstar.tensornet.internal.mpo.Mpo;

/** One contraction of the circuit: the answer and the chain's shape, at each output time. */
public record Contraction<V extends Approximation<V>>(List<V> values, List<Shape> shapes) {
  /**
   * The size of the chains up to an output time.
   *
   * @param slices the slices that have a width
   * @param bonds the widest bond between each two layers
   * @param parameters the paper's count, Σ 4·χ_k·χ_{k+1} with χ = 1 at both ends
   */
  public record Shape(int slices, int chi, List<Integer> bonds, double discarded, long parameters) {
    /** A longer list of bonds is given only for the last time, as the others are its beginnings. */
    private static final int LONGEST_LIST = 1 << 20;

    static List<Shape> along(List<InfluenceChain> strands, Slicing slicing, int chi) {
      List<Mpo> chains = strands.stream().map(InfluenceChain::influence).toList();
      double discarded = chains.stream().mapToDouble(Mpo::discarded).sum();
      List<Integer> bonds =
          IntStream.range(1, slicing.size())
              .mapToObj(node -> bonds(chains, node).max().orElseThrow())
              .toList();
      boolean brief = (long) slicing.outputs() * slicing.size() > LONGEST_LIST;
      int size = chains.get(0).axis.basis().size();
      List<Shape> shapes = new ArrayList<>();
      long inner = 0;
      int slices = 0;
      for (int output = 0, site = 0; output < slicing.outputs(); output++) {
        int node = slicing.node(output);
        for (; site < node; site++) {
          inner += site == 0 ? 0 : parameters(chains, site - 1);
          slices += slicing.slices().get(site).isKick() ? 0 : 1;
        }
        boolean listed = node > 0 && (!brief || node == slicing.size());
        shapes.add(
            new Shape(
                slices,
                chi,
                bonds.subList(0, listed ? node - 1 : 0),
                node == 0 ? 0 : discarded,
                node == 0 ? 0 : inner + (long) size * bonds(chains, node - 1).sum()));
      }
      return shapes;
    }

    private static IntStream bonds(List<Mpo> chains, int node) {
      return chains.stream().mapToInt(chain -> chain.bond(node));
    }

    private static long parameters(List<Mpo> chains, int site) {
      return chains.stream().mapToLong(chain -> chain.parameters(site)).sum();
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
