/** Influence-matrix messages: a temporal MPO for each edge. */
package org.quantumstar.trees.internal.im;
