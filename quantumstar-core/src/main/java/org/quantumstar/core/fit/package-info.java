/** Fits to the results of methods, such as the decay time of an echo. */
package org.quantumstar.core.fit;
