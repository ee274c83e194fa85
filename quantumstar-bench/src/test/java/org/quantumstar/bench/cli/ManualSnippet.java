package org.quantumstar.bench.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.quantumstar.core.method.Methods;
import org.quantumstar.core.method.Observers;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.model.Model;
import org.quantumstar.core.model.Spin;
import org.quantumstar.core.model.State;

/** Java statements from the manual, with the imports and the variables that its pages suppose. */
final class ManualSnippet {
  private static final String IMPORTS =
      Stream.of(
              "java.io.*",
              "java.nio.file.*",
              "java.util.*",
              "java.util.concurrent.atomic.*",
              "com.google.inject.AbstractModule",
              "com.google.inject.Guice",
              "com.google.inject.Injector",
              "com.google.inject.multibindings.Multibinder",
              "org.apache.commons.math3.complex.Complex",
              "org.apache.commons.math3.linear.*",
              "org.nd4j.linalg.api.ndarray.INDArray",
              "org.quantumstar.core.*",
              "org.quantumstar.core.cluster.*",
              "org.quantumstar.core.dense.*",
              "org.quantumstar.core.fit.*",
              "org.quantumstar.core.hierarchy.*",
              "org.quantumstar.core.method.*",
              "org.quantumstar.core.method.Observer",
              "org.quantumstar.core.model.*",
              "org.quantumstar.core.model.file.*",
              "org.quantumstar.oracles.*",
              "org.quantumstar.tensornet.*",
              "org.quantumstar.trees.*",
              "org.quantumstar.trees.message.*")
          .map(name -> "import " + name + ";")
          .collect(joining());

  /** The given variables are fields, so that a snippet may declare its own in their place. */
  private static final String SOURCE =
      """
      %s%s
      public record Snippet(Model model, Options options, Methods methods, Observers observers) {
        public void run() throws Exception {
      %s
        }
      }
      """;

  private static final Model MODEL =
      Model.builder()
          .at(2)
          .spin(Spin.named("hub").state(State.angles(0.9, 0.3)))
          .spin(leaves("leaf", 24, 0.4))
          .spin(leaves("first", 6, 1.1))
          .spin(leaves("second", 2, 2))
          .build();

  private final Path classes;

  /** Compiles some statements, and any imports among them, into a new folder in a directory. */
  ManualSnippet(String code, Path directory) throws IOException {
    classes = Files.createTempDirectory(directory, "snippet");
    String imports = code.lines().filter(ManualSnippet::isImport).collect(joining());
    String body = code.lines().filter(line -> !isImport(line)).collect(joining("\n"));
    Path source = classes.resolve("Snippet.java");
    Files.writeString(source, SOURCE.formatted(IMPORTS, imports, body));
    ByteArrayOutputStream said = new ByteArrayOutputStream();
    int status =
        ToolProvider.getSystemJavaCompiler()
            .run(null, said, said, "-proc:none", "-encoding", "UTF-8", source.toString());
    assertThat(status).withFailMessage(said.toString(UTF_8)).isZero();
  }

  private static Spin leaves(String name, int count, double tilt) {
    return Spin.named(name).parent("hub").count(count).state(State.angles(tilt, 1)).coupling(0.03);
  }

  private static boolean isImport(String line) {
    return line.startsWith("import ");
  }

  void run(Installation installed) throws IOException, ReflectiveOperationException {
    try (URLClassLoader loader = new URLClassLoader(new URL[] {classes.toUri().toURL()})) {
      Class<?> type = loader.loadClass("Snippet");
      Object snippet =
          type.getConstructor(Model.class, Options.class, Methods.class, Observers.class)
              .newInstance(MODEL, Options.defaults(), installed.methods(), installed.observers());
      type.getMethod("run").invoke(snippet);
    }
  }
}
