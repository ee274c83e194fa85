/** A sweep's directory, which keeps every finished point so that the sweep can be resumed. */
@NullMarked
package org.quantumstar.bench.sweep.store;

import org.jspecify.annotations.NullMarked;
