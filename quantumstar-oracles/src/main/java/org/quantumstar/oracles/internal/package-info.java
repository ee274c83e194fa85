/** What all oracles share: the time axis, the continuous phase, threads and limits. */
@NullMarked
package org.quantumstar.oracles.internal;

import org.jspecify.annotations.NullMarked;
