package org.quantumstar.bench.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Jars that are no plugins. A real one is built and run by {@code .ci/plugin}. */
class PluginsTest {
  @TempDir Path directory;

  private Path jar(String entry, String text) throws IOException {
    Path jar = directory.resolve("some plugin.jar");
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(jar))) {
      zip.putNextEntry(new ZipEntry(entry));
      zip.write(text.getBytes(UTF_8));
    }
    return jar;
  }

  private static void assertRefused(Path jar, String words) {
    assertThatThrownBy(() -> Installation.find(List.of(jar)))
        .isInstanceOf(UsageException.class)
        .hasMessageContainingAll(jar.toString(), words);
  }

  @Test
  void bothFormsOfTheFlagAreFound() {
    assertThat(
            Plugins.namedIn(
                List.of("--plugin", "a.jar", "run", "--plugin=b.jar", "--", "--plugin=c")))
        .containsExactly(Path.of("a.jar"), Path.of("b.jar"));
  }

  @Test
  void onlyAFailureThatPassedThroughAPluginIsBlamedOnIt() {
    RuntimeException inner = new IllegalStateException();
    RuntimeException wrapped = new IllegalStateException(inner);
    assertThat(Plugins.ranIn(wrapped)).isFalse();

    inner.setStackTrace(
        new StackTraceElement[] {
          new StackTraceElement("plugin", null, null, "Mine", "send", null, 1)
        });
    assertThat(Plugins.ranIn(wrapped)).isTrue();
  }

  @Test
  void whatIsWrongWithAJarIsSaid() throws IOException {
    assertRefused(directory.resolve("absent.jar"), "no file");
    assertRefused(Files.writeString(directory.resolve("text.jar"), "text"), "as a jar");
    assertRefused(jar("README", ""), "is not a plugin");
    assertRefused(
        jar("META-INF/services/com.google.inject.Module", "no.such.Module"), "no.such.Module");
  }
}
