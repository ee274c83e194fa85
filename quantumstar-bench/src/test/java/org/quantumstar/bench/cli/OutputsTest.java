package org.quantumstar.bench.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.OutputStream;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.w3c.dom.Document;
import org.xml.sax.InputSource;

class OutputsTest {
  @TempDir Path directory;
  private Path model;
  private Path old;

  @BeforeEach
  void writeFiles() throws IOException {
    model = Files.writeString(directory.resolve("star.yaml"), IsingStar.MODEL);
    old = Files.writeString(directory.resolve("old.csv"), "precious");
  }

  private void assertNothingChanged() throws IOException {
    assertThat(old).hasContent("precious");
    try (Stream<Path> files = Files.list(directory)) {
      assertThat(files).containsExactlyInAnyOrder(model, old);
    }
  }

  @Test
  void aFileIsReplacedThroughItsLinkAndKeepsItsPermissions() throws IOException {
    Path link = Files.createSymbolicLink(directory.resolve("link.csv"), old.getFileName());
    Files.setPosixFilePermissions(old, PosixFilePermissions.fromString("rw-r-----"));

    assertThat(Outcome.of("run", model, "--out", link).result()).isEmpty();

    assertThat(link).isSymbolicLink();
    assertThat(old).hasContent(Outcome.of("run", model, "--format", "csv").result());
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(old)))
        .isEqualTo("rw-r-----");
  }

  @Test
  void aFailedRunLeavesAnExistingFileAlone() throws IOException {
    assertThat(Outcome.of("run", model, "--method", "broken", "--out", old).status()).isOne();

    assertNothingChanged();
  }

  @Test
  void aFailedWriteLeavesAnExistingFileAlone() throws IOException {
    OutputFile.IoConsumer<OutputStream> cutShort =
        out -> {
          out.write(new byte[100_000]);
          throw new IOException("No space left on device");
        };

    assertThatIOException()
        .isThrownBy(() -> OutputFile.of("--out", old).write(cutShort))
        .withMessageContainingAll("old.csv", "No space");
    assertNothingChanged();
  }

  @Test
  void aPlaceThatCannotBeWrittenIsRefusedBeforeTheWork() throws IOException {
    Path figure = directory.resolve("both.svg");

    brokenRun("--out", directory.resolve("absent/a.csv")).assertRefused(2, "does not exist");
    brokenRun("--plot", old.resolve("a.png")).assertRefused(2, "--plot", "cannot write");
    brokenRun("--out", directory).assertRefused(2, "is a directory");
    brokenRun("--out", directory + "/absent/").assertRefused(2, "does not exist");
    brokenRun("--out", figure, "--plot", directory.resolve("./both.svg"))
        .assertRefused(2, "both name");
    assertNothingChanged();
  }

  @Test
  void theModelAndItsTablesAreNeverOverwrittenByAnyName() throws IOException {
    Path table = Files.writeString(directory.resolve("bath.csv"), "a\n1\n");
    Files.writeString(model, IsingStar.MODEL.replace("count: d", "table: bath.csv"));
    Path link = Files.createSymbolicLink(directory.resolve("figure.svg"), table);

    brokenRun("--out", directory.resolve("./star.yaml"))
        .assertRefused(2, "will not be overwritten");
    brokenRun("--out", table).assertRefused(2, "will not be overwritten");
    brokenRun("--plot", link).assertRefused(2, "will not be overwritten");
  }

  private Outcome brokenRun(Object... options) {
    return Outcome.of(
        Stream.concat(Stream.of("run", model, "--method", "broken"), Stream.of(options)).toArray());
  }

  @Test
  void anSvgHasItsPanelsAndKeepsNamesAsText() throws Exception {
    Path odd = Files.move(model, directory.resolve("<script>&\u0001.yaml"));
    Path figure = directory.resolve("figure.svg");

    Outcome.of("run", odd, "--method", "g1,g2,closed", "--plot", figure).result();

    DocumentBuilder parser = DocumentBuilderFactory.newInstance().newDocumentBuilder();
    parser.setEntityResolver((id, address) -> new InputSource(new StringReader("")));
    Document svg = parser.parse(figure.toFile());
    assertThat(svg.getElementsByTagName("script").getLength()).isZero();
    assertThat(svg.getDocumentElement().getTextContent())
        .contains(
            "<script>&?.yaml",
            "true error",
            "some approximations untrusted",
            "all approximations untrusted");
  }

  @Test
  void onlyUntrustedStretchesAreShaded() throws IOException {
    Path figure = directory.resolve("figure.PNG");

    // g1 is ok up to t = 2.9 of 6.
    Outcome.of("run", model, "--method", "g1", "--samples", 61, "--plot", figure).result();

    BufferedImage image = ImageIO.read(figure.toFile());
    assertThat(whiteShare(image, 0.3)).isGreaterThan(0.8);
    assertThat(whiteShare(image, 0.75)).isLessThan(0.3);
  }

  private static double whiteShare(BufferedImage image, double across) {
    int[] strip =
        image.getRGB((int) (across * image.getWidth()), 0, 40, image.getHeight(), null, 0, 40);
    return Arrays.stream(strip).filter(colour -> colour == 0xFFFFFFFF).count()
        / (double) strip.length;
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--end=0",
        "--end=2*pi",
        "--end=1e40",
        "--set=j=0",
        "--set=d=1e6",
        "--samples=6000"
      })
  void extremeResultsCanStillBeDrawn(String option) {
    for (String command : new String[] {"run", "diagnose"}) {
      Path figure = directory.resolve(command + ".svg");
      String methods = option.contains("d=1e6") ? "g2" : "l0,g2,closed";

      Outcome.of(command, model, option, "--method", methods, "--plot", figure).result();

      assertThat(figure).content().contains("</svg>").doesNotContain("NaN", "Infinity");
    }
  }
}
