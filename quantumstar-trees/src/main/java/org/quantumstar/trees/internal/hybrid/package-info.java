/** Trees whose edges carry messages of either type: conversions, and the selection rule. */
@NullMarked
package org.quantumstar.trees.internal.hybrid;

import org.jspecify.annotations.NullMarked;
