/** One spin's weak frame in a complex field, and the ordered integrals of a vertex in it. */
@NullMarked
package org.quantumstar.core.internal.weak;

import org.jspecify.annotations.NullMarked;
