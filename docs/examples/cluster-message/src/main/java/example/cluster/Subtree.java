package example.cluster;

import java.util.List;
import org.quantumstar.core.dense.DenseSystem;
import org.quantumstar.trees.message.TreeSpin;

/** A spin and all that hangs from it. */
record Subtree(TreeSpin top, List<Subtree> children) {
  /** Adds these spins to a system, coupled to one of its spins, or with −1 to none. */
  void addTo(DenseSystem system, int parent) {
    int number = top.addTo(system, parent);
    children.forEach(child -> child.addTo(system, number));
  }
}
