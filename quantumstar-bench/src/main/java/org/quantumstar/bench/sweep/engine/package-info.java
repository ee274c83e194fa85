/** Runs a sweep's missing points, in this process or on Spark. */
package org.quantumstar.bench.sweep.engine;
