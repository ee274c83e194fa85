/**
 * The tests that a method, an observer or a message type inherits, and the generators of their
 * random models. To use them, add jqwik.
 */
@NullMarked
package org.quantumstar.trees.kit;

import org.jspecify.annotations.NullMarked;
