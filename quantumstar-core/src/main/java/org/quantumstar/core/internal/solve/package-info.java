/**
 * What every solver does before and after its physics: checks of the model and the heap, and rows.
 */
@NullMarked
package org.quantumstar.core.internal.solve;

import org.jspecify.annotations.NullMarked;
