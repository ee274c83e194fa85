/** Leaves, streamed in blocks and reduced to the sums through which a root feels them. */
package org.quantumstar.core.internal.bath;
