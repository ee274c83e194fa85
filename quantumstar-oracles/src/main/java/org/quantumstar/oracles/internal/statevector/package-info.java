/** Oracles that hold the state vector, of spins ½ or of large spins. */
@NullMarked
package org.quantumstar.oracles.internal.statevector;

import org.jspecify.annotations.NullMarked;
