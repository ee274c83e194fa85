/** The method {@code repaired}: second order without poles at the zeros of weak amplitudes. */
package org.quantumstar.core.internal.zeros;
