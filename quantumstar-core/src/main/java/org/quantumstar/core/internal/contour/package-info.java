/** A spin and its children on the closed time contour, where every object is real and causal. */
@NullMarked
package org.quantumstar.core.internal.contour;

import org.jspecify.annotations.NullMarked;
