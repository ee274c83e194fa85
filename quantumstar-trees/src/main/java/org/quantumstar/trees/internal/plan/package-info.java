/** Which type of message each edge carries under {@code hybrid}, and by which conversions. */
package org.quantumstar.trees.internal.plan;
