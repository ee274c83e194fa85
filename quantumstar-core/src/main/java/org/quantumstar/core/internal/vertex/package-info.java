/**
 * A spin and its leaves on a grid that resolves them. Stars and trees start from this on both
 * contours.
 */
@NullMarked
package org.quantumstar.core.internal.vertex;

import org.jspecify.annotations.NullMarked;
