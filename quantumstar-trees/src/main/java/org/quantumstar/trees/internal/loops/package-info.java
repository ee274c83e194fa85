/**
 * The hierarchy for the amplitude of a graph with loops: the self-consistent weak mean field, the
 * Gaussian loops, and the clusters.
 */
@NullMarked
package org.quantumstar.trees.internal.loops;

import org.jspecify.annotations.NullMarked;
