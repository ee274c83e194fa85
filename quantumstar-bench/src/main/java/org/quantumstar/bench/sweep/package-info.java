/** What a sweep computes: a grid of parameter values and seeds, and the work at each point. */
package org.quantumstar.bench.sweep;
