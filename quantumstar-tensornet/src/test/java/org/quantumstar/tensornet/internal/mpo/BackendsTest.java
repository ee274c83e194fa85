package org.quantumstar.tensornet.internal.mpo;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.quantumstar.core.internal.linalg.ComplexMatrix;
import org.quantumstar.core.internal.linalg.ComplexMatrix.Scratch;

/** The choice between OpenBLAS and Java, where a native library loads. */
class BackendsTest {
  /** A library that has all routines but one. */
  private record Lacking(String routine) implements Backend {
    @Override
    public ComplexMatrix timesEachBlock(ComplexMatrix left, ComplexMatrix right, Scratch scratch) {
      link(left, "gemm");
      return left.timesEachBlock(right, scratch);
    }

    @Override
    public Factor lowerFactor(ComplexMatrix x, int most, double cutoff) {
      link(x, "geqp3");
      return JAVA.lowerFactor(x, most, cutoff);
    }

    @Override
    public Factor leadingRows(ComplexMatrix x, int most, double cutoff) {
      link(x, "gesdd");
      return JAVA.leadingRows(x, most, cutoff);
    }

    private void link(ComplexMatrix x, String name) {
      if (routine.equals((x.isReal() ? "d" : "z") + name)) {
        throw new UnsatisfiedLinkError(routine);
      }
    }
  }

  @Test
  void aLibraryThatLacksAnyRoutineIsNotUsed() {
    for (String routine : List.of("dgemm", "dgeqp3", "dgesdd", "zgeqp3", "zgesdd")) {
      assertThat(Backends.orJava(() -> new Lacking(routine))).isSameAs(Backend.IN_JAVA);
    }
    assertThat(Backends.orJava(() -> new Lacking("another"))).isInstanceOf(Lacking.class);
  }

  @Test
  @EnabledOnOs(value = OS.LINUX, architectures = "amd64")
  void theBundledLibraryIsUsedWhereItIsWhole() {
    assertThat(Backends.orJava(OpenBlas::new)).isInstanceOf(OpenBlas.class);
  }

  @Test
  void wideRealProductsAgreeWithJavaAndStayReal() {
    Random random = new Random(1);
    ComplexMatrix left = Matrices.random(131, 140, random).realPart();
    ComplexMatrix right = Matrices.random(3 * 140, 150, random).realPart();
    ComplexMatrix product = Backends.FASTEST.timesEachBlock(left, right, new Scratch());

    assertThat(product.isReal()).isTrue();
    assertThat(Matrices.distance(product, left.timesEachBlock(right))).isLessThan(1e-11);
  }
}
