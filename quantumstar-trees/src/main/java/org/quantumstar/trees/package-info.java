/** Message passing on trees of spins. */
@NullMarked
package org.quantumstar.trees;

import org.jspecify.annotations.NullMarked;
