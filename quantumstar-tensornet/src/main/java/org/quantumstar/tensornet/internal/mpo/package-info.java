/** Temporal matrix-product operators of any physical dimension. */
package org.quantumstar.tensornet.internal.mpo;
