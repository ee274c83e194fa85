package org.quantumstar.core.internal.diagrams;

import org.apache.commons.math3.complex.Complex;

/**
 * What one copy of a leaf adds to log A.
 *
 * @param weight how many copies there are
 * @param g1 its term in G1
 * @param cubic its cubic term in G2
 * @param g1Envelope the largest modulus of {@code g1} on the way to the final time
 * @param cubicEnvelope the same for {@code cubic}
 * @param quarticEnvelope the same for its term in G3 that scatters twice
 * @param resonant what {@code g1} would come to if none of its phases cancelled
 */
public record LeafContribution(
    double weight,
    Complex g1,
    Complex cubic,
    double g1Envelope,
    double cubicEnvelope,
    double quarticEnvelope,
    double resonant) {}
