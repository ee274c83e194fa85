/**
 * The time-ordered integrals that make up G1 and G2, in a spin's weak frame, and the kernels that
 * they integrate.
 */
package org.quantumstar.core.internal.diagrams;
