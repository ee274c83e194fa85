/** Speed, measured on whole processes beside the Python baselines. */
@NullMarked
package org.quantumstar.bench.benchmark;

import org.jspecify.annotations.NullMarked;
