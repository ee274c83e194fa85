/** The cluster-correlation expansion of a root in a bath of interacting spins. */
@NullMarked
package org.quantumstar.core.cluster;

import org.jspecify.annotations.NullMarked;
