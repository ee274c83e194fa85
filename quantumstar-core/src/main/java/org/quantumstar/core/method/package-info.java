/** The strategy interface that every method implements, with its options and results. */
package org.quantumstar.core.method;
