/** Small dense complex matrices, and the factorisations that tensor networks need. */
@NullMarked
package org.quantumstar.core.internal.linalg;

import org.jspecify.annotations.NullMarked;
