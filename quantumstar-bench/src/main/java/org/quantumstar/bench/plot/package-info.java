/** Results as PNG and SVG figures. */
@NullMarked
package org.quantumstar.bench.plot;

import org.jspecify.annotations.NullMarked;
