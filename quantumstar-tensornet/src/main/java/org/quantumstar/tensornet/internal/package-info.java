/** Temporal MPOs of any physical dimension, and the star's solver on top of them. */
@NullMarked
package org.quantumstar.tensornet.internal;

import org.jspecify.annotations.NullMarked;
