/** The tables, the plot and the printed summary that are made from a sweep's stored points. */
@NullMarked
package org.quantumstar.bench.sweep.report;

import org.jspecify.annotations.NullMarked;
