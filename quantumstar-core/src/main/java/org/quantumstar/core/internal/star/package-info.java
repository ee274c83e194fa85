/**
 * What only a star has: many output times that share each pass over the leaves, and a phase that is
 * followed between them.
 */
package org.quantumstar.core.internal.star;
