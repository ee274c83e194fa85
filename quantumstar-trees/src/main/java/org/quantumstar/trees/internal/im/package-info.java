/** Influence-matrix messages: a temporal MPO for each edge. */
@NullMarked
package org.quantumstar.trees.internal.im;

import org.jspecify.annotations.NullMarked;
