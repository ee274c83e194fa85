/** The oracle for a root that conserves one component of its spin. */
package org.quantumstar.oracles.internal.secular;
