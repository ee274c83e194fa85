/** Many runs over parameter values and seeds: what to do, where it is done, and how it is kept. */
@NullMarked
package org.quantumstar.bench.sweep;

import org.jspecify.annotations.NullMarked;
