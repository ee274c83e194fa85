package org.quantumstar.trees.message;

/** An influence matrix, of the type {@link BuiltIn#IM}. Only the solver implements this. */
public interface InfluenceMessage {}
