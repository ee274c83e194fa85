/** Leaves, streamed in blocks and reduced to the sums through which a root feels them. */
@NullMarked
package org.quantumstar.core.internal.bath;

import org.jspecify.annotations.NullMarked;
