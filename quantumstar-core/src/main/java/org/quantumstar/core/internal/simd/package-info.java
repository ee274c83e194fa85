/** Arithmetic on many spins at once, with or without the Vector API. It knows no physics. */
@NullMarked
package org.quantumstar.core.internal.simd;

import org.jspecify.annotations.NullMarked;
