/**
 * The method {@code gaussian}: a Gaussian influence on the closed contour, summed to all orders.
 */
@NullMarked
package org.quantumstar.core.internal.resummed;

import org.jspecify.annotations.NullMarked;
