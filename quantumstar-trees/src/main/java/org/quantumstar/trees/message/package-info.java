/**
 * The strategies that the method {@code hybrid} is made of: message types, conversions between
 * them, and the rule that gives each edge its type.
 */
@NullMarked
package org.quantumstar.trees.message;

import org.jspecify.annotations.NullMarked;
