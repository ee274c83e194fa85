package org.quantumstar.core.internal.circuit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The layers of a circuit. Node k lies after the first k of them. Immutable. */
public final class Slicing {
  private final List<Slice> slices;
  private final int[] outputs;

  /** Takes the layers, and the rising nodes of the output times. */
  public Slicing(List<Slice> slices, int[] outputs) {
    this.slices = List.copyOf(slices);
    this.outputs = outputs;
  }

  /** Returns the layers, kicks included. */
  public List<Slice> slices() {
    return slices;
  }

  /** Returns the number of layers, kicks included. */
  public int size() {
    return slices.size();
  }

  /** Returns the number of layers that have a width. */
  public int steps() {
    return (int) slices.stream().filter(slice -> !slice.isKick()).count();
  }

  /** Returns the number of different output times. */
  public int outputs() {
    return outputs.length;
  }

  /** Returns the node of one of the different output times, which rise. */
  public int node(int output) {
    return outputs[output];
  }

  /** Returns the circuit for the output times from one up to another, which ends with them. */
  public Slicing only(int from, int to) {
    return new Slicing(slices.subList(0, outputs[to - 1]), Arrays.copyOfRange(outputs, from, to));
  }

  /**
   * Returns this circuit with each layer of kicks joined to an exact slice beside it, where one is
   * free.
   */
  Slicing withKicksJoined() {
    List<Slice> joined = new ArrayList<>();
    int[] nodes = new int[slices.size() + 1];
    for (int k = 0; k < slices.size(); k++) {
      Slice slice = slices.get(k);
      int last = joined.size() - 1;
      if (slice.isKick() && last >= 0 && isFree(joined.get(last))) {
        joined.set(last, joined.get(last).with(slice));
      } else if (slice.isKick()
          && k + 1 < slices.size()
          && isFree(slices.get(k + 1))
          && Arrays.binarySearch(outputs, k + 1) < 0) {
        joined.add(slices.get(++k).with(slice));
      } else {
        joined.add(slice);
      }
      nodes[k + 1] = joined.size();
    }
    return new Slicing(joined, Arrays.stream(outputs).map(node -> nodes[node]).toArray());
  }

  private static boolean isFree(Slice slice) {
    return slice.exact() && slice.kicks().isEmpty();
  }

  /** Equal slicings give the same circuit, which need be run only once. */
  @Override
  public boolean equals(Object other) {
    return other instanceof Slicing that
        && slices.equals(that.slices)
        && Arrays.equals(outputs, that.outputs);
  }

  @Override
  public int hashCode() {
    return 31 * slices.size() + Arrays.hashCode(outputs);
  }
}
