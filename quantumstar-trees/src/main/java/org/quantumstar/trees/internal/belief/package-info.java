/**
 * Belief propagation: the tree solver on an unrolled graph, with the error that its loops leave.
 */
package org.quantumstar.trees.internal.belief;
