/** Oracles that hold the state vector, of spins ½ or of large spins. */
package org.quantumstar.oracles.internal.statevector;
