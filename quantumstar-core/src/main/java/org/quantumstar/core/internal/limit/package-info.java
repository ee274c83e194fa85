/** The limit of narrow slices and wide bonds, and the error that is left. */
package org.quantumstar.core.internal.limit;
