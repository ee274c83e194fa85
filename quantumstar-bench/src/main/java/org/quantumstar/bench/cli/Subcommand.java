package org.quantumstar.bench.cli;

import java.io.IOException;
import picocli.CommandLine.Model.CommandSpec;

/** One of the things that {@code quantumstar} does. {@link Failures} reports what it throws. */
interface Subcommand {
  /** Adds the options and the help that are known only once the program runs. */
  default void complete(Session session, CommandSpec command) {}

  /** Does the work, after picocli has filled in the options. */
  void run(Session session) throws IOException;
}
