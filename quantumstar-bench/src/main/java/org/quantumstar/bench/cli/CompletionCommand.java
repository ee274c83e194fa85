package org.quantumstar.bench.cli;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.quantumstar.bench.benchmark.Benchmarks;
import org.quantumstar.bench.study.NamedStudy;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.Parameters;

/** {@code quantumstar completion}: the script for tab completion in bash and zsh. */
@Command(
    name = "completion",
    header = "Print the completion script for bash and zsh.",
    description = {
      "",
      "To complete commands, options and methods with the tab key, add to ~/.bashrc or ~/.zshrc:",
      "  eval \"$(quantumstar completion)\"",
      ""
    })
final class CompletionCommand implements Subcommand {
  @Parameters(arity = "0..1", paramLabel = "SHELL", description = "bash or zsh; both get the same.")
  String shell = "bash";

  @Override
  public void run(Session session) throws IOException {
    if (!List.of("bash", "zsh").contains(shell)) {
      throw new UsageException("there is completion for bash and zsh, not for '" + shell + "'");
    }
    CommandLine line = QuantumStarCommand.commandLine(session);
    List<String> methods = MethodOptions.offered(session.methods());
    List<String> observers = MethodOptions.offered(session.observers());
    List<String> both = Stream.concat(methods.stream(), observers.stream()).distinct().toList();
    for (CommandLine command : line.getSubcommands().values()) {
      CommandSpec spec = command.getCommandSpec();
      offer(spec, "--format", List.of("table", "csv", "json"));
      offer(
          spec,
          "--method",
          Map.of("observe", observers, "sweep", both).getOrDefault(spec.name(), methods));
    }
    Stream<String> studies = NamedStudy.labels().stream();
    offerWords(line, "reproduce", Stream.concat(Stream.of(NamedStudy.ALL), studies).toList());
    offerWords(line, "bench", List.copyOf(Benchmarks.suites().keySet()));
    session.terminal().out().write(AutoComplete.bash(line.getCommandName(), line));
  }

  private static void offerWords(CommandLine line, String name, List<String> words) {
    CommandSpec command = Objects.requireNonNull(line.getSubcommands().get(name)).getCommandSpec();
    PositionalParamSpec plain = command.positionalParameters().get(0);
    command.remove(plain).addPositional(plain.toBuilder().completionCandidates(words).build());
  }

  private static void offer(CommandSpec command, String option, List<String> words) {
    OptionSpec plain = command.findOption(option);
    if (plain != null) {
      command.remove(plain).addOption(plain.toBuilder().completionCandidates(words).build());
    }
  }
}
