/** The solver of {@code hybrid}, and the built-in message types and conversions. */
@NullMarked
package org.quantumstar.trees.internal.hybrid;

import org.jspecify.annotations.NullMarked;
