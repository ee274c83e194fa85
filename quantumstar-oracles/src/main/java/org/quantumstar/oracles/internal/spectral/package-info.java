/** Oracles for static models, which find the energies and weights of the initial state. */
@NullMarked
package org.quantumstar.oracles.internal.spectral;

import org.jspecify.annotations.NullMarked;
