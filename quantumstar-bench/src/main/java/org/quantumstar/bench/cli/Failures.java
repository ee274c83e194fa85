package org.quantumstar.bench.cli;

import java.io.IOException;
import java.util.List;
import java.util.Set;
import org.quantumstar.bench.sweep.SweepException;
import org.quantumstar.core.method.UnsupportedModelException;
import org.quantumstar.core.model.ModelException;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Turns whatever ended a command into a message and an exit status. */
final class Failures {
  private static final int OTHER = 1;
  private static final int BAD_INPUT = 2;
  private static final int UNSUPPORTED = 3;

  private Failures() {}

  static int report(Throwable failure, Terminal terminal) {
    // A failure on a worker thread arrives wrapped.
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof ParameterException usage) {
        return tell(terminal, usage(usage), BAD_INPUT);
      }
      if (cause instanceof ModelException
          || cause instanceof UsageException
          || cause instanceof SweepException) {
        return tell(terminal, String.valueOf(cause.getMessage()), BAD_INPUT);
      }
      if (cause instanceof UnsupportedModelException) {
        return tell(terminal, String.valueOf(cause.getMessage()), UNSUPPORTED);
      }
      if (cause instanceof OutOfMemoryError) {
        long megabytes = Runtime.getRuntime().maxMemory() >> 20;
        String advice = "JAVA_OPTS=-Xmx<size> sets its limit";
        return tell(terminal, "out of memory in a heap of " + megabytes + " MiB; " + advice, OTHER);
      }
      if (cause instanceof IOException) {
        // A reader such as head has seen all that it wants, and needs no message.
        String message = String.valueOf(cause.getMessage());
        return message.equals("Broken pipe") ? OTHER : tell(terminal, message, OTHER);
      }
    }
    String fault = "this is a fault in QuantumStar, not in your input:";
    tell(terminal, Plugins.ranIn(failure) ? "a plugin failed:" : fault, OTHER);
    failure.printStackTrace(terminal.err());
    return OTHER;
  }

  private static String usage(ParameterException failure) {
    String command = failure.getCommandLine().getCommandSpec().qualifiedName();
    Set<String> subcommands = failure.getCommandLine().getSubcommands().keySet();
    String message = failure.getMessage();
    if (failure instanceof UnmatchedArgumentException unmatched) {
      String word = "'" + unmatched.getUnmatched().get(0) + "'";
      if (unmatched.isUnknownOption()) {
        List<String> near = unmatched.getSuggestions();
        String hint = near.isEmpty() ? "" : "; did you mean " + String.join(" or ", near) + "?";
        message = "unknown option " + word + hint;
      } else if (subcommands.isEmpty()) {
        message = "unexpected argument " + word;
      } else {
        message =
            "unknown command %s (the commands are %s)"
                .formatted(word, String.join(", ", subcommands));
      }
    }
    return message + "\nSee '" + command + " --help'.";
  }

  private static int tell(Terminal terminal, String message, int status) {
    terminal.say("error: " + message);
    return status;
  }
}
