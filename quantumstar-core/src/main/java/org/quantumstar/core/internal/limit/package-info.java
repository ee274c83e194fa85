/** The limit of narrow slices and wide bonds, and the error that is left. */
@NullMarked
package org.quantumstar.core.internal.limit;

import org.jspecify.annotations.NullMarked;
