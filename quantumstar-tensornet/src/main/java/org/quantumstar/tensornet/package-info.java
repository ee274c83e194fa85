/** Influence matrices: the method {@code im}, and the temporal MPOs that it is made of. */
@NullMarked
package org.quantumstar.tensornet;

import org.jspecify.annotations.NullMarked;
