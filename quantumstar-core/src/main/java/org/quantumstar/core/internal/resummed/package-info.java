/**
 * The method {@code gaussian}: a Gaussian influence on the closed contour, summed to all orders.
 */
package org.quantumstar.core.internal.resummed;
