/** Gaussian messages: a scalar, a weak mean and an ordered kernel. */
package org.quantumstar.trees.internal.gaussian;
