/** One spin ½ in a given field: its propagator, its weak amplitude and its weak frame. */
@NullMarked
package org.quantumstar.core.internal.spin;

import org.jspecify.annotations.NullMarked;
