/** The oracle for Lindblad's equation, on the density matrix in a real basis of operators. */
package org.quantumstar.oracles.internal.lindblad;
