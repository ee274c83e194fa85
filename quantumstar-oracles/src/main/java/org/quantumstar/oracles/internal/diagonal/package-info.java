/** The oracle that diagonalises a small system once for each different Hamiltonian. */
@NullMarked
package org.quantumstar.oracles.internal.diagonal;

import org.jspecify.annotations.NullMarked;
