/** The method {@code repaired}: second order without poles at the zeros of weak amplitudes. */
@NullMarked
package org.quantumstar.core.internal.zeros;

import org.jspecify.annotations.NullMarked;
