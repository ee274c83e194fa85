/** Arithmetic on many spins at once, with or without the Vector API. It knows no physics. */
package org.quantumstar.core.internal.simd;
