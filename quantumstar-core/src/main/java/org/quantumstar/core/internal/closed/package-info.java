/** A vertex on the closed contour, which gives expectation values, as a series in 1/d. */
package org.quantumstar.core.internal.closed;
