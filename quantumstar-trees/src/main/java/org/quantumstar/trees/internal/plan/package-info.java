/** Which type of message each edge carries under {@code hybrid}, and by which conversions. */
@NullMarked
package org.quantumstar.trees.internal.plan;

import org.jspecify.annotations.NullMarked;
