/** Small dense complex matrices, and the factorisations that tensor networks need. */
package org.quantumstar.core.internal.linalg;
