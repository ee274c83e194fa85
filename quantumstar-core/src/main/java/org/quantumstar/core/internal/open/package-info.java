/**
 * A vertex on the open contour, which gives amplitudes: its L0, G1 and G2, and what it sends on in
 * a tree.
 */
package org.quantumstar.core.internal.open;
