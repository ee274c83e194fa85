package org.quantumstar.bench.report;

import java.io.IOException;
import java.io.Writer;

/** Something that a command has found, ready to be written. */
public interface Report {
  /** Writes the report, and leaves the writer open. */
  void write(Format format, Writer out) throws IOException;
}
