/** Results as tables, CSV and JSON. Nothing here computes physics or opens a file. */
@NullMarked
package org.quantumstar.bench.report;

import org.jspecify.annotations.NullMarked;
