/** The method {@code cce}: clusters, their sums, and the choice of order, bonds and bath states. */
@NullMarked
package org.quantumstar.core.internal.cluster;

import org.jspecify.annotations.NullMarked;
