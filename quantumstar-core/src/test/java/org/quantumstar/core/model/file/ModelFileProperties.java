package org.quantumstar.core.model.file;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.RandomDistribution;
import net.jqwik.api.lifecycle.AfterProperty;
import net.jqwik.api.lifecycle.BeforeProperty;
import org.quantumstar.core.model.Model;
import org.quantumstar.core.model.ModelException;
import org.quantumstar.core.model.ModelText;
import org.quantumstar.core.model.SiteValues;

class ModelFileProperties {
  private static final Map<String, String> FILES =
      Map.of(
          "model.yaml",
          """
          parameters: {d: 3, shape: "gauss(t, 1, 0.1)*w(t)"}
          units: {frequency: MHz, time: us}
          time: {end: 2, samples: 3, breakpoints: [0.5]}
          waveforms:
            w: {file: drive.csv, time: t, value: v, interpolation: spline}
          spins:
            - name: hub
              state: &tilted {theta: 1, phi: 0}
              field: [shape, pulse(mod(t, 1), 0, 0.5), 1]
              kicks:
                - {at: 1, axis: [1, 0, 0], angle: pi, every: 1, count: 2}
            - name: row
              parent: hub
              table: bath.csv
              links: {id: id, parent: up}
              state: *tilted
              coupling: [[j, 0, 0], [0, j, 0], [0, 0, j]]
              message: {type: im, chi: 8}
            - name: leaf
              parent: row
              count: d
              random: {u: {uniform: [0, 1]}, n: {normal: [0, 1]}}
              let: {k: u*n}
              where: step(u - 0.3)
              state: {direction: +x, polarization: u}
              coupling: k
          """,
          "bath.csv",
          "# a bath\nid,up,j\na,,0.5\n\"b\",a,1.250\n",
          "drive.csv",
          "t;v\n0;1\n1,5;3\n2;0\n");
  private static final Pattern TOKEN = Pattern.compile("[\\w.]+|\\[[^\\[\\]]*]|\\{[^{}]*}|[^ ]");
  private static final String[] NOISE =
      ("|0|-1|0.5|1e300|1e-300|1/0|t|index|u|hub|leaf|null|~|[]|{}|[[]]|{a}|{[]: 1}|[|]|{|}|(|)|,|;"
              + "|:|: |- |? |#|\"|'|\\|\"\\U7\"|\"\\UFFFFFFFF\"|\"\"|&a |*a|*tilted|<<|!|!!map |!!set "
              + "|!<%>|%|%YAML 9|>|\n|\r|\t|\n---\n|\0|\u2028|😀|.|..|/")
          .split("\\|", -1);

  private Path folder;

  /** Replaces one word, bracket or sign of a file. */
  record Edit(String file, int token, String noise) {}

  @BeforeProperty
  void makeFolder() throws IOException {
    folder = Files.createTempDirectory("models");
  }

  @AfterProperty
  void removeFolder() throws IOException {
    for (String name : FILES.keySet()) {
      Files.deleteIfExists(folder.resolve(name));
    }
    Files.delete(folder);
  }

  @Provide
  Arbitrary<List<Edit>> edits() {
    return Combinators.combine(
            Arbitraries.of("model.yaml", "bath.csv", "drive.csv"),
            Arbitraries.integers().between(0, 9999).withDistribution(RandomDistribution.uniform()),
            Arbitraries.of(NOISE))
        .as(Edit::new)
        .list()
        .ofMinSize(1)
        .ofMaxSize(2);
  }

  @Example
  void theFilesAreSoundBeforeTheyAreMangled() {
    assertThat(use(List.of())).isGreaterThan(3);
  }

  @Property(seed = "1", tries = 2000)
  void mangledFilesGiveAModelOrALocatedError(@ForAll("edits") List<Edit> edits) {
    try {
      assertThat(use(edits)).isPositive();
    } catch (ModelException e) {
      assertThat(e.location().source()).as(e.getMessage()).startsWith(folder.toString());
      assertThat(e.location().line() > 0 || e.reason().startsWith("the file "))
          .as(e.getMessage())
          .isTrue();
      assertThat(e.reason()).doesNotContain("\n", "Exception");
    }
  }

  private double use(List<Edit> edits) {
    Map<String, String> texts = new HashMap<>(FILES);
    for (Edit edit : edits) {
      String text = texts.getOrDefault(edit.file(), "");
      List<MatchResult> tokens = TOKEN.matcher(text).results().toList();
      MatchResult token = tokens.get(edit.token() % tokens.size());
      texts.put(
          edit.file(),
          text.substring(0, token.start()) + edit.noise() + text.substring(token.end()));
    }
    texts.forEach(new ModelText(folder)::write);
    Model model = ModelFile.read(folder.resolve("model.yaml"));
    model.breakpoints();
    for (SiteValues site : ModelText.sites(model)) {
      ModelText.field(site, model.end());
      ModelText.coupling(site, model.end());
    }
    return model.spinCount();
  }
}
