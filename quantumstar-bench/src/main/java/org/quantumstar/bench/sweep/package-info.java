/** What a sweep computes: a grid of parameter values and seeds, and the work at each point. */
@NullMarked
package org.quantumstar.bench.sweep;

import org.jspecify.annotations.NullMarked;
