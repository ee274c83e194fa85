package org.quantumstar.bench.cli;

import java.io.PrintWriter;
import java.io.Writer;
import org.quantumstar.bench.report.Text;

/**
 * The streams of a command.
 *
 * @param out for results
 * @param err for progress, warnings and errors
 * @param columns the width of {@code err} if a person is watching it, and otherwise 0
 */
record Terminal(Writer out, PrintWriter err, int columns) {
  /** Tells the user something that is not a result. */
  void say(String message) {
    message.lines().map(Text::printable).forEach(err::println);
    err.flush();
  }

  void warn(String message) {
    say("warning: " + message);
  }
}
