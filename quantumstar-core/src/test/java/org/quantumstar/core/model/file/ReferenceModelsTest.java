package org.quantumstar.core.model.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.quantumstar.core.model.Model;

class ReferenceModelsTest {
  @ParameterizedTest
  @CsvSource({
    "cayley, 21, 2",
    "clusters, 37, 2",
    "driven-eight, 9, 2",
    "driven-ensemble, 9, 2",
    "driven-sixteen, 17, 2",
    "pulses, 7, 10",
    "small-tree, 12, 2",
    "warm-bath, 9, 3"
  })
  void readsTheReferenceModels(String name, double spins, double end) {
    Model model = ModelFile.read(Path.of("src/test/resources/reference", name + ".yaml"));

    assertThat(model.spinCount()).isEqualTo(spins);
    assertThat(model.end()).isEqualTo(end);
  }

  @ParameterizedTest
  @CsvSource({"flavin, 13", "sic-divacancy, 1439"})
  void readsTheRealSystems(String name, double spins) {
    Path file = Path.of("../../shared/real", name + ".yaml");
    assumeTrue(Files.exists(file), "the real systems are not beside this checkout");

    assertThat(ModelFile.read(file).spinCount()).isEqualTo(spins);
  }
}
