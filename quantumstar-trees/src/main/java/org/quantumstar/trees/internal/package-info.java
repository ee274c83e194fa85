/** The walk over a tree, and what it asks of a message type. */
package org.quantumstar.trees.internal;
