package org.quantumstar.core.internal.time;

/** A place on one {@link Grid}: a panel, and the fraction of it that lies before. */
public record GridPoint(int panel, double fraction) {}
