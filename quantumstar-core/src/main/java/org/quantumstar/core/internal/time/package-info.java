/** The time axis: Gauss-Legendre panels, places on them, and phases followed along them. */
package org.quantumstar.core.internal.time;
