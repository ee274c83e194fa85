/** Gaussian messages: a scalar, a weak mean and an ordered kernel. */
@NullMarked
package org.quantumstar.trees.internal.gaussian;

import org.jspecify.annotations.NullMarked;
