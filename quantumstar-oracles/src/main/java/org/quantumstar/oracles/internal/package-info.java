/**
 * What all oracles share: the time axis, the continuous phase, vector arithmetic and limits.
 *
 * <p>In the oracles' error estimates, a small multiple of {@code ROUNDING} is an empirical margin
 * for the roundings of one formula, and not a proven bound. {@code AgreementProperties} and {@code
 * WarmAgreementProperties} test all margins: on random models, two oracles must differ by no more
 * than the sum of their estimates.
 */
package org.quantumstar.oracles.internal;
