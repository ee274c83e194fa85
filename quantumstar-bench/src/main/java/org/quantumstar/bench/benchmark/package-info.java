/** Speed, measured on whole processes beside the Python baselines. */
package org.quantumstar.bench.benchmark;
