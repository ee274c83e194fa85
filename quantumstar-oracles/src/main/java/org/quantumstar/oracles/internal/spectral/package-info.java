/** Oracles for static models, which find the energies and weights of the initial state. */
package org.quantumstar.oracles.internal.spectral;
