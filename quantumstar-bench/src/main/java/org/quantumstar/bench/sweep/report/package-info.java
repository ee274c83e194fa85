/** The tables, the plot and the printed summary that are made from a sweep's stored points. */
package org.quantumstar.bench.sweep.report;
