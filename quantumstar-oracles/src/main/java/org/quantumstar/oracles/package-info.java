/**
 * Exact amplitudes and expectation values, by code that shares no propagator with the hierarchy.
 */
@NullMarked
package org.quantumstar.oracles;

import org.jspecify.annotations.NullMarked;
