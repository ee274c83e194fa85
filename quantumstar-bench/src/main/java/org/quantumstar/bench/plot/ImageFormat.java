package org.quantumstar.bench.plot;

/** The kinds of file that a figure can be. */
public enum ImageFormat {
  /** Pixels, at twice the nominal size. */
  PNG,
  /** Vectors, with text kept as text. */
  SVG
}
