/** All the code that needs Spark. Only {@code SparkRequest} refers to it, by reflection. */
package org.quantumstar.bench.sweep.spark;
