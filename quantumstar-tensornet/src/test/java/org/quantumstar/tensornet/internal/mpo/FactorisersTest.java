package org.quantumstar.tensornet.internal.mpo;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.quantumstar.core.internal.linalg.ComplexMatrix;
import org.quantumstar.core.internal.linalg.Factoriser;

/** The choice between LAPACK and Java, where a native library loads. */
class FactorisersTest {
  /** A library that has all routines but one. */
  private record Lacking(String routine) implements Factoriser {
    @Override
    public Factor lowerFactor(ComplexMatrix x, int most, double cutoff) {
      link("zgeqp3");
      return JAVA.lowerFactor(x, most, cutoff);
    }

    @Override
    public Factor leadingRows(ComplexMatrix x, int most, double cutoff) {
      link("zgesdd");
      return JAVA.leadingRows(x, most, cutoff);
    }

    private void link(String name) {
      if (name.equals(routine)) {
        throw new UnsatisfiedLinkError(name);
      }
    }
  }

  @Test
  void aLibraryThatLacksEitherRoutineIsNotUsed() {
    assertThat(Factorisers.orJava(() -> new Lacking("zgeqp3"))).isSameAs(Factoriser.JAVA);
    assertThat(Factorisers.orJava(() -> new Lacking("zgesdd"))).isSameAs(Factoriser.JAVA);
    assertThat(Factorisers.orJava(() -> new Lacking("another"))).isInstanceOf(Lacking.class);
  }

  @Test
  @EnabledOnOs(value = OS.LINUX, architectures = "amd64")
  void theBundledLibraryIsUsedWhereItIsWhole() {
    assertThat(Factorisers.orJava(LapackFactoriser::new)).isInstanceOf(LapackFactoriser.class);
  }
}
