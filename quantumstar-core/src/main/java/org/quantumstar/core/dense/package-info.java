/**
 * An exact solver for a few spins of any dimension, for authors of methods and message types. Start
 * at {@link DenseSystem}.
 */
@NullMarked
package org.quantumstar.core.dense;

import org.jspecify.annotations.NullMarked;
