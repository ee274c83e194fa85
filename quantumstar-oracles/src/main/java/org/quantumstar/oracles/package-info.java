/**
 * Exact amplitudes and expectation values, by code that shares no propagator with the hierarchy.
 * "The paper" is Michael Chertkov, "Driven Quantum Stars as Controlled Primitives for Real-Time
 * Spin Dynamics".
 */
@NullMarked
package org.quantumstar.oracles;

import org.jspecify.annotations.NullMarked;
