package org.quantumstar.core.hierarchy;

/**
 * A minimum of |A| that is below a quarter of the peaks beside it.
 *
 * @param time when |A| is least
 * @param timeError how far from there the true minimum may be
 * @param logAbs log|A| there
 * @param rate the {@link Rate} there
 * @param resolved whether the depth is known. If not, as at a true zero or where the method fails,
 *     {@code logAbs} is an upper bound and {@code rate} a lower one.
 * @param method the method that gave A
 */
public record Dip(
    double time, double timeError, double logAbs, double rate, boolean resolved, String method) {}
