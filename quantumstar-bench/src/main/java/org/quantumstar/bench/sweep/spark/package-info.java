/** All the code that needs Spark. Only {@code Cluster} leads here, and only by name. */
@NullMarked
package org.quantumstar.bench.sweep.spark;

import org.jspecify.annotations.NullMarked;
