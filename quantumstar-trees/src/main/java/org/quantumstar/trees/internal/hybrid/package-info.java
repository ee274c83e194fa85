/** The solver of {@code hybrid}, and the built-in message types and conversions. */
package org.quantumstar.trees.internal.hybrid;
