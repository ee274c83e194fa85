/** One spin ½ in a given field: its propagator, its weak amplitude and its weak frame. */
package org.quantumstar.core.internal.spin;
