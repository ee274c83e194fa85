/** Results as PNG and SVG figures. */
package org.quantumstar.bench.plot;
