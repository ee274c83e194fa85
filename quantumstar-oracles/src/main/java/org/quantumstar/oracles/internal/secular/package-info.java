/** The oracle for a root that conserves one component of its spin. */
@NullMarked
package org.quantumstar.oracles.internal.secular;

import org.jspecify.annotations.NullMarked;
