package org.quantumstar.bench.cli;

import java.util.ArrayList;
import java.util.List;
import org.quantumstar.core.method.Options;
import picocli.CommandLine.Option;

/** Which spins to read in place of the root. */
final class SpinOptions {
  @Option(
      names = "--spin",
      order = 11,
      paramLabel = "SPIN",
      description =
          "Read NAME:INDEX, the mean over the copies of NAME, or all, in place of the root. May be repeated. Adds the column spin.")
  List<String> spins = new ArrayList<>();

  /** Refuses spins in a command that was not given {@code --observe}. */
  void requireObserve(boolean observe) {
    if (!spins.isEmpty() && !observe) {
      throw new UsageException("--spin needs --observe");
    }
  }

  /** Returns options that ask for the spins. */
  Options addTo(Options options) {
    if (spins.stream().anyMatch(String::isBlank)) {
      throw new UsageException("--spin needs NAME:INDEX, NAME or all");
    }
    return options.withSpins(spins);
  }
}
