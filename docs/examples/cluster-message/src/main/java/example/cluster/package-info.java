/** A message type from outside QuantumStar: the exact ℓ, μ and κ of a small subtree. */
@NullMarked
package example.cluster;

import org.jspecify.annotations.NullMarked;
