/** Runs a sweep's missing points, in this process or on Spark. */
@NullMarked
package org.quantumstar.bench.sweep.engine;

import org.jspecify.annotations.NullMarked;
