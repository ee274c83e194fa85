/** The Trotter circuit of a model, which the state-vector and influence-matrix methods share. */
@NullMarked
package org.quantumstar.core.internal.circuit;

import org.jspecify.annotations.NullMarked;
