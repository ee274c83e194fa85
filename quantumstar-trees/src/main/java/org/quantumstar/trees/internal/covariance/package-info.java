/** Expectation values on a graph: the Landau-Lifshitz equation, and the covariance about it. */
package org.quantumstar.trees.internal.covariance;
