/** All the code that needs Spark. Only {@code SparkRequest} refers to it, by reflection. */
@NullMarked
package org.quantumstar.bench.sweep.spark;

import org.jspecify.annotations.NullMarked;
