/** The Trotter circuit of a model, which the state-vector and influence-matrix methods share. */
package org.quantumstar.core.internal.circuit;
