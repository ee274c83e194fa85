package example.cluster;

import java.util.List;
import org.quantumstar.trees.message.TreeSpin;

/** A spin and all that hangs from it. */
record Subtree(TreeSpin top, List<Subtree> children) {}
