package org.quantumstar.bench.report;

import java.io.IOException;
import java.io.Writer;

/** Something that a command has found, ready to be written. */
public interface Report {
  /** Writes {@link Format#TABLE}. */
  void writeTable(Writer out) throws IOException;

  /** Writes {@link Format#CSV}. */
  void writeCsv(Writer out) throws IOException;

  /** Writes {@link Format#JSON}. */
  void writeJson(Writer out) throws IOException;

  /** Writes the report, and leaves the writer open. */
  default void write(Format format, Writer out) throws IOException {
    switch (format) {
      case TABLE -> writeTable(out);
      case CSV -> writeCsv(out);
      case JSON -> writeJson(out);
    }
  }
}
