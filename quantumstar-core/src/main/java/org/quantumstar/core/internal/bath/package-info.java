/** Leaves, streamed in blocks and reduced to the sums through which a hub feels them. */
@NullMarked
package org.quantumstar.core.internal.bath;

import org.jspecify.annotations.NullMarked;
