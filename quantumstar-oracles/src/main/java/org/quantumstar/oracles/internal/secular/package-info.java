/** The oracle for a hub that keeps one component of its spin. */
@NullMarked
package org.quantumstar.oracles.internal.secular;

import org.jspecify.annotations.NullMarked;
