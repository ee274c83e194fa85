/** The Trotter circuit on the full state vector. */
package org.quantumstar.oracles.internal.circuit;
