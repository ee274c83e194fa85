package org.quantumstar.bench.methods;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.atomic.LongAdder;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.quantumstar.core.method.Correlator;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.method.Reading;
import org.quantumstar.core.method.Status;
import org.quantumstar.core.model.Model;
import org.quantumstar.core.model.ModelBuilder;
import org.quantumstar.core.model.file.ModelFile;
import org.quantumstar.oracles.ExactObserver;
import org.quantumstar.tensornet.InfluenceMatrixObserver;
import org.quantumstar.trees.HybridMethod;

/** Expectation values with a type of message for each entry, against the exact ones. */
class HybridObserverTest {
  private static final Path REFERENCE = Path.of("../quantumstar-core/src/test/resources/reference");
  private static final Options CORRELATED =
      Options.defaults().withCorrelators(List.of(Correlator.XY, Correlator.ZZ));

  /** Gives the entries below the root their types in turn: g for gaussian, and i for im. */
  private static ModelBuilder mixture(String name, String types) throws IOException {
    Iterator<Integer> letters = types.chars().iterator();
    String text = Files.readString(REFERENCE.resolve(name + ".yaml"));
    return ModelFile.parse(
        Pattern.compile("parent: \\w+(,?\\s+)")
            .matcher(text)
            .replaceAll(key -> "$0message: " + (letters.next() == 'g' ? "gaussian" : "im") + "$1"));
  }

  private static List<Reading> hybrid(Model model, Options options) {
    return new HybridMethod().observer().observe(List.of("hybrid"), model, options).rows();
  }

  /** Returns the largest error, having checked that each row's estimate covers its own. */
  private static double honestError(Model model, Options options) {
    List<Reading> truth = new ExactObserver().observe(List.of("exact"), model, options).rows();
    List<Reading> rows = hybrid(model, options);
    double worst = 0;
    for (int k = 0; k < rows.size(); k++) {
      double error = rows.get(k).distanceTo(truth.get(k));
      assertThat(error).as("%s", rows.get(k)).isLessThan(rows.get(k).errorEstimate() + 1e-8);
      worst = Math.max(worst, error);
    }
    return worst;
  }

  @ParameterizedTest
  @ValueSource(strings = {"gggggg", "gggiii", "iiiggg", "igigig"})
  void everyMixtureSolvesTheSmallTree(String types) throws IOException {
    assertThat(honestError(mixture("small-tree", types).build(), Options.defaults()))
        .isLessThan(2e-3);
  }

  @ParameterizedTest
  @ValueSource(strings = {"ii", "ig", "gi"})
  void everyMixtureSolvesStrongClusters(String types) throws IOException {
    assertThat(honestError(mixture("clusters", types).set("d", 4).build(), Options.defaults()))
        .isLessThan(2e-3);
  }

  @Test
  void gaussianMessagesAloneFailOnThemAndSaySo() throws IOException {
    Model model = mixture("clusters", "gg").set("d", 4).build();

    assertThat(honestError(model, Options.defaults())).isGreaterThan(2e-3);
    assertThat(hybrid(model, Options.defaults()).get(0).status()).isEqualTo(Status.UNCONTROLLED);
  }

  /** If the mean and the kernel survive the change of type, all that is lost is of third order. */
  @ParameterizedTest
  @ValueSource(strings = {"gaussian, im", "im, gaussian"})
  void aConversionErrsOnlyAtThirdOrder(String types) {
    String[] type = types.split(", ", -1);
    double[] errors = new double[2];
    for (int k = 0; k < 2; k++) {
      double weak = 0.2 / (1 << k);
      Model model =
          ModelFile.parse(
                  """
          time: {at: [0, 0.7, 1.1, 1.5]}
          spins:
            - {name: root, state: [1, 2, 1], field: [0.2*sin(2*t), 0, 0.3], kicks: [{at: 0.7, axis: x, angle: 1}]}
            - {name: inner, parent: root, state: {direction: +y, polarization: 0.8}, field: [0.4, 0, 0.1],
               let: {J: %s}, coupling: [[J, 0.5*J, 0], [0, -J, 0], [0.3*J, 0, J]], message: %s,
               kicks: [{at: 0.4, axis: y, angle: 0.5}]}
            - {name: leaf, parent: inner, count: 2, state: +x, field: [0, 0.3, 0.2],
               let: {J: %s}, coupling: [J, 0.6*J, 1.3*J], message: %s}
          """
                      .formatted(
                          type[0].equals("im") ? 0.8 : weak,
                          type[0],
                          type[0].equals("im") ? weak : 0.8,
                          type[1]))
              .build();
      errors[k] = honestError(model, CORRELATED.with(InfluenceMatrixObserver.TARGET, 1e-7));
    }
    assertThat(errors[1]).isLessThan(Math.max(errors[0] / 6, 2e-7));
  }

  @Test
  void moreOutputTimesTakeNoMoreWalks() throws IOException {
    ModelBuilder model = mixture("clusters", "gi");
    assertThat(walks(model.copy().samples(101).build())).isEqualTo(walks(model.build()));
  }

  private static long walks(Model model) {
    LongAdder walks = new LongAdder();
    hybrid(model, Options.defaults().withProgress((stage, done, all) -> walks.add(done)));
    return walks.sum();
  }

  /** On the coarsest slices, these caps seem to cost far less than they do on finer ones. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "+x; 0, 0, 2; mixed; 0, 0, 2; 1; 1, 0, 0; 2",
        "up; 1, 0, 0; up; 0, 0, 1; 0.6; 0, 0, 1; 1"
      })
  void theEstimateCoversACapOnABond(String values) {
    Model model =
        ModelFile.parse(
                """
                time: {end: 6, samples: 81}
                spins:
                  - {name: root, state: %s, field: [%s]}
                  - {name: inner, parent: root, state: %s, field: [%s], coupling: [%s, 0, 0],
                     message: {type: im, chi: 4}}
                  - {name: leaf, parent: inner, state: down, field: [%s], coupling: [%s, 0, 0], message: im}
                """
                    .formatted((Object[]) values.split("; ", -1)))
            .build();

    assertThat(honestError(model, Options.defaults())).isGreaterThan(1e-3);
  }
}
