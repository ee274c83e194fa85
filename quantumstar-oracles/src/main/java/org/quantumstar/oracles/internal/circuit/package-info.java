/** The Trotter circuit on the full state vector. */
@NullMarked
package org.quantumstar.oracles.internal.circuit;

import org.jspecify.annotations.NullMarked;
