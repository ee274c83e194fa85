/**
 * The method {@code im} at a root: its children's influence matrices, their cost and their
 * refinement.
 */
package org.quantumstar.tensornet.internal.solve;
