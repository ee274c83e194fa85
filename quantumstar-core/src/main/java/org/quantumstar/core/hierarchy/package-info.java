/** The 1/d hierarchy of a star, its weak objects, and the diagnosis of where it holds. */
@NullMarked
package org.quantumstar.core.hierarchy;

import org.jspecify.annotations.NullMarked;
