/** The time axis: Gauss-Legendre panels, places on them, and phases followed along them. */
@NullMarked
package org.quantumstar.core.internal.time;

import org.jspecify.annotations.NullMarked;
