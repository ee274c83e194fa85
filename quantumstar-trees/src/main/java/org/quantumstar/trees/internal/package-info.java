/** The walk over a tree, and what it asks of a message type. */
@NullMarked
package org.quantumstar.trees.internal;

import org.jspecify.annotations.NullMarked;
