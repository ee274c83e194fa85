package org.quantumstar.core.internal.circuit;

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
}
