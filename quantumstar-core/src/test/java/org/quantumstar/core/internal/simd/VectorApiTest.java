package org.quantumstar.core.internal.simd;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.quantumstar.core.internal.linalg.ComplexMatrix;

/** The choice of kernels, in JVMs that are told to do without something. */
class VectorApiTest {
  /** Prints the number of lanes, and whether the matrices have vector kernels. */
  static final class Chosen {
    private Chosen() {}

    public static void main(String[] arguments) {
      System.out.print(Lanes.widest().step() + " " + ComplexMatrix.isVectorised());
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--add-modules=jdk.incubator.vector -XX:-UseFMA",
        "--limit-modules=java.base,jdk.incubator.vector --add-modules=jdk.incubator.vector",
        "--limit-modules=java.base"
      })
  void allKernelsAreScalarWithoutTheApiOrAKnownFusedMultiplyAdd(String flags) throws IOException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of(flags.split(" ")));
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), Chosen.class.getName()));

    Process jvm =
        new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.DISCARD).start();

    assertThat(jvm.getInputStream()).hasContent("1 false");
  }
}
