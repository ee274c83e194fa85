/** A sweep's directory, which keeps every finished point so that the sweep can be resumed. */
package org.quantumstar.bench.sweep.store;
