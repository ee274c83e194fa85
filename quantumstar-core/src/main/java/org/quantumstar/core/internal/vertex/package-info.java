/**
 * A spin and its leaves on a grid that resolves them. Stars and trees start from this on both
 * contours.
 */
package org.quantumstar.core.internal.vertex;
