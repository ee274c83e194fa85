package org.quantumstar.tensornet;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.junit.jupiter.api.Test;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.quantumstar.core.model.Model;
import org.quantumstar.core.model.Spin;
import org.quantumstar.core.model.State;

class TemporalMpoTest {
  private final Model model = Runs.reference("driven-eight").at(2).build();
  private final SlicedStar star = SlicedStar.of(model, Runs.options("slices=20"));

  private TemporalMpo bath(int chi, double cutoff) {
    TemporalMpo bath = star.leaf("leaf", 0);
    for (int c = 1; c < 8; c++) {
      bath = bath.times(star.leaf("leaf", c), chi, cutoff);
    }
    return bath;
  }

  @Test
  void aBathBuiltByHandClosesToTheMethodsValue() {
    double logAbs = Runs.last(model.toBuilder(), "chi=6", "slices=20").logAbs();

    assertThat(star.close(bath(6, 0)).getReal()).isCloseTo(logAbs, within(1e-8));
  }

  @Test
  void aLeafHasBondTwoAndItsCanonicalFormIsTheSameOperator() {
    TemporalMpo leaf = star.leaf("leaf", 3);

    assertThat(leaf.bonds()).hasSize(19).containsOnly(2);
    assertThat(leaf.parameterCount()).isEqualTo(18 * 16 + 2 * 8);
    assertThat(star.close(leaf.canonical()).subtract(star.close(leaf)).abs()).isLessThan(1e-13);
  }

  @Test
  void aCutoffTradesBondForDiscardedWeight() {
    TemporalMpo fine = bath(32, 0);

    TemporalMpo rough = fine.truncated(32, 1e-8);

    assertThat(rough.parameterCount()).isLessThan(fine.parameterCount() / 4);
    assertThat(rough.discardedWeight() - fine.discardedWeight()).isBetween(1e-9, 20 * 1e-8);
    assertThat(star.close(rough).subtract(star.close(fine)).abs()).isBetween(1e-9, 1e-3);
  }

  @Test
  void aPowerIsARepeatedProductAndKeepsItsNormAsALogarithm() {
    TemporalMpo leaf = star.leaf("leaf", 0);
    TemporalMpo cube = leaf.times(leaf, 8, 0).times(leaf, 8, 0);

    assertThat(star.close(cube.power(2, 64, 0)).subtract(star.close(leaf.power(6, 64, 0))).abs())
        .isLessThan(1e-12);
    Spin bath = Spin.named("leaf").parent("hub").state(State.UP).field(2 * Math.PI / 3, 0, 0);
    Model free =
        Model.builder()
            .spin(Spin.named("hub").state(State.UP))
            .spin(bath.coupling(0))
            .at(1)
            .build();
    TemporalMpo one = SlicedStar.of(free, Runs.options("slices=4")).leaf("leaf", 0);
    assertThat(one.power(1_000_000, 4, 0).logScale()).isCloseTo(1e6 * Math.log(0.5), within(1e-8));
  }

  /** With the Ising coupling J, a slice gives the phase ∓JΔt/4 to aligned and opposed spins. */
  @Test
  void tensorsComeAsArraysAndAsNpyFiles() throws IOException {
    Model ising =
        Model.builder()
            .spin(Spin.named("hub").state(State.UP))
            .spin(Spin.named("leaf").parent("hub").state(State.UP).coupling(0, 0, 1))
            .at(3)
            .build();
    TemporalMpo leaf = SlicedStar.of(ising, Runs.options("slices=3")).leaf("leaf", 0);
    ByteArrayOutputStream file = new ByteArrayOutputStream();

    INDArray tensor = leaf.tensor(1);
    leaf.writeNpy(1, file);

    assertThat(tensor.shape()).containsExactly(2, 2, 2, 2, 2);
    assertThat(tensor.getDouble(0, 0, 0, 0, 1)).isCloseTo(-Math.sin(0.25), within(1e-15));
    assertThat(tensor.getDouble(1, 0, 0, 1, 1)).isCloseTo(Math.sin(0.25), within(1e-15));
    ByteBuffer bytes = ByteBuffer.wrap(file.toByteArray()).order(ByteOrder.LITTLE_ENDIAN);
    int start = 10 + bytes.getShort(8);
    assertThat(start % 64).isZero();
    assertThat(file.toString(ISO_8859_1))
        .startsWith("\u0093NUMPY")
        .contains("'descr': '<c16'", "'shape': (2, 2, 2, 2, )");
    double[] parts = new double[32];
    bytes.position(start).asDoubleBuffer().get(parts);
    assertThat(parts).containsExactly(tensor.data().asDouble());
  }

  @Test
  void misuseIsRefused() {
    TemporalMpo leaf = star.leaf("leaf", 0);
    TemporalMpo alien = SlicedStar.of(model, Runs.options("slices=21")).leaf("leaf", 0);

    assertThatIllegalArgumentException().isThrownBy(() -> star.leaf("leaf", 8));
    assertThatIllegalArgumentException().isThrownBy(() -> leaf.times(alien, 4, 0));
    assertThatIllegalArgumentException().isThrownBy(() -> star.close(alien));
    assertThatIllegalArgumentException().isThrownBy(() -> leaf.truncated(0, 0));
    assertThatIllegalArgumentException().isThrownBy(() -> SlicedStar.of(model, Runs.options()));
  }
}
