package org.quantumstar.bench.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReproduceCommandTest {
  private static final Installation INSTALLED = Installation.find(List.of());

  @TempDir Path out;

  private Outcome reproduce(String... words) {
    List<Object> arguments = new ArrayList<>(List.of("reproduce", "--out", out));
    arguments.addAll(List.of(words));
    return Outcome.with(INSTALLED, arguments.toArray());
  }

  private List<String> summary() throws IOException {
    return Files.readAllLines(out.resolve("summary.csv"));
  }

  @Test
  void writesATableAFigureAndThePapersValueBesideOurs() throws IOException {
    assertThat(reproduce("scaling", "--svg").result()).contains("g2_slope");
    assertThat(summary().get(0)).isEqualTo("study,quantity,paper,ours");
    String[] cells = summary().get(2).split(",", -1);
    assertThat(cells).startsWith("scaling", "g1_slope", "-2");
    assertThat(Double.parseDouble(cells[3])).isCloseTo(-2, within(0.03));
    assertThat(Files.readAllLines(out.resolve("scaling.csv"))).hasSize(1 + 8 * 4);
    assertThat(ImageIO.read(out.resolve("scaling.png").toFile()).getWidth()).isGreaterThan(1000);
    assertThat(out.resolve("scaling.svg")).content().contains("<svg");
  }

  @Test
  void keepsOtherStudiesRowsAndRedrawsFromTheTablesAlone() throws IOException {
    reproduce("scaling").result();
    List<String> scaling = summary();
    reproduce("aligned").result();
    List<String> both = summary();
    assertThat(both).containsAll(scaling).anyMatch(line -> line.startsWith("aligned,"));

    Files.delete(out.resolve("scaling.png"));
    Outcome.of("reproduce", "scaling", "--redraw", "--out", out).result();
    assertThat(summary()).isEqualTo(both);
    assertThat(out.resolve("scaling.png")).isNotEmptyFile();
  }

  @Test
  void refusesWhatItCannotUseAndSparesAForeignSummary() throws IOException {
    reproduce("aligned,scalling").assertRefused(2, "'scalling'", "scaling");
    reproduce("scaling", "--redraw").assertRefused(2, "run the study first");
    Files.writeString(out.resolve("scaling.csv"), "a,b\n1,2\n");
    reproduce("scaling", "--redraw").assertRefused(2, "lacks rows");
    Files.writeString(out.resolve("summary.csv"), "d,mean\n4,1\n");
    reproduce("scaling").assertRefused(2, "summary.csv", "move it");
    assertThat(summary()).containsExactly("d,mean", "4,1");
  }
}
