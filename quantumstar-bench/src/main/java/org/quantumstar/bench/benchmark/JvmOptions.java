package org.quantumstar.bench.benchmark;

import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * How a timed JVM is started: like this one, but for its heap and the Vector API.
 *
 * @param heap the largest heap, as {@code -Xmx} takes it
 * @param vector whether it has the Vector API; without it the solver takes its scalar path
 */
record JvmOptions(String heap, boolean vector) {
  /** Half a gibibyte, with vector lanes. */
  static final JvmOptions STANDARD = new JvmOptions("512m", true);

  JvmOptions withHeap(String size) {
    return new JvmOptions(size, vector);
  }

  JvmOptions scalar() {
    return new JvmOptions(heap, false);
  }

  /** Returns the command up to the name of the main class. */
  List<String> command() {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
        .filter(
            flag ->
                !flag.matches(
                    "(-Xm[xs]|-XX:MaxNewSize|--add-modules|-Dquantumstar\\.|-agentlib).*"))
        .forEach(command::add);
    command.add("-Xmx" + heap);
    if (vector) {
      command.add("--add-modules=jdk.incubator.vector");
    }
    command.addAll(List.of("-cp", System.getProperty("java.class.path")));
    return command;
  }
}
