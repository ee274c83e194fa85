/** Spins as a graph: their numbers, neighbours, distances and connected clusters. */
@NullMarked
package org.quantumstar.core.internal.graph;

import org.jspecify.annotations.NullMarked;
