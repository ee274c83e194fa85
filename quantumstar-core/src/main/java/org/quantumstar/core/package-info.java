/** The Guice module of the core library. */
@NullMarked
package org.quantumstar.core;

import org.jspecify.annotations.NullMarked;
