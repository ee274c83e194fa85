package example.cluster;

import java.util.List;
import org.quantumstar.trees.message.GaussianMessage;

/**
 * The message of some subtrees.
 *
 * @param moments their exact ℓ, μ and κ
 * @param spins how many spins they hold
 * @param subtrees the spins themselves, while they are few enough to join a larger cluster
 */
record Cluster(GaussianMessage moments, double spins, List<Subtree> subtrees) {}
