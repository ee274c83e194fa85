/** The studies of {@code quantumstar reproduce}, each an ordinary user of the public API. */
package org.quantumstar.bench.study;
