/** The studies of {@code quantumstar reproduce}, each an ordinary user of the public API. */
@NullMarked
package org.quantumstar.bench.study;

import org.jspecify.annotations.NullMarked;
