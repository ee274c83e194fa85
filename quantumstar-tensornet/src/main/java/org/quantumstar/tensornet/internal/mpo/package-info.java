/** Temporal matrix-product operators of any physical dimension. */
@NullMarked
package org.quantumstar.tensornet.internal.mpo;

import org.jspecify.annotations.NullMarked;
