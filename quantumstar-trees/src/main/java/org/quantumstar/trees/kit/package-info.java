/** The properties that a message type inherits as its tests. To run them, add jqwik. */
@NullMarked
package org.quantumstar.trees.kit;

import org.jspecify.annotations.NullMarked;
