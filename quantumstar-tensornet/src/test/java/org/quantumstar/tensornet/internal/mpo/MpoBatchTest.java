package org.quantumstar.tensornet.internal.mpo;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.quantumstar.core.internal.linalg.ComplexMatrix;
import org.quantumstar.core.internal.linalg.MatrixBatch;

/** Chains in lanes, against exact products of the same leaves and against truncation by SVD. */
class MpoBatchTest {
  private static final int SLICES = 7;
  private static final int LEAVES = 5;
  private static final TimeAxis AXIS =
      new TimeAxis(
          Contour.OPEN,
          OperatorBasis.of(2),
          new boolean[] {false, true, false, true, true, false, false},
          new double[] {1, 3, 2, 2, 5, 1, 4},
          new double[] {0, 1e-3, 0, 1, 1e-3, 0, 1e-3, 1});

  /** The lanes hold pure leaves, mixed ones, none at all, and pure ones between identities. */
  private static List<Mpo> leaves(int step, double strength, Random random) {
    Mpo identity = Mpo.identity(AXIS);
    List<Mpo> kinds =
        List.of(
            leaf(1, strength, random),
            leaf(step == 2 ? 2 : 1, strength, random),
            identity,
            step % 2 == 0 ? identity : leaf(1, strength, random));
    return IntStream.range(0, MatrixBatch.SIZE)
        .mapToObj(lane -> kinds.get((lane + lane / 4) % 4))
        .toList();
  }

  private static Mpo leaf(int ancilla, double strength, Random random) {
    ComplexMatrix ket = Matrices.random(2, ancilla, random);
    return Mpo.ofSystem(
        AXIS, k -> Matrices.unitary(4, strength, random), ket, ket.copy().conjugate());
  }

  /** Returns the relative distance between two chains' amplitudes at a node, under random gates. */
  private static double distance(Mpo a, Mpo b, int node) {
    IntFunction<ComplexMatrix> gates = k -> Matrices.unitary(2, 0.2, new Random(k));
    ComplexMatrix ket = ComplexMatrix.of(2, 1, 0.6, 0, 0.8, 0);
    return a.close(gates, gates, ket, ket)[node]
        .subtract(b.close(gates, gates, ket, ket)[node])
        .exp()
        .subtract(1)
        .abs();
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 1e-6, 0.5})
  void withoutTruncationEachLaneHoldsItsProductAtEveryEnd(double strength) {
    Random random = new Random(1);
    MpoBatch batch = new MpoBatch(AXIS, Truncation.NONE);
    Mpo[] exact = Collections.nCopies(MatrixBatch.SIZE, Mpo.identity(AXIS)).toArray(Mpo[]::new);
    for (int step = 0; step < 3; step++) {
      List<Mpo> leaves = leaves(step, strength, random);
      batch.absorb(leaves);
      Arrays.setAll(exact, lane -> exact[lane].then(leaves.get(lane), Truncation.NONE));
    }

    for (int lane = 0; lane < MatrixBatch.SIZE; lane++) {
      for (int node : new int[] {1, 3, 4, 6, SLICES}) {
        assertThat(distance(batch.chain(lane), exact[lane], node)).isLessThan(1e-10);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.003, 0.03, 0.2})
  void aTruncationDiscardsAboutWhatTheSvdDoes(double strength) {
    Random random = new Random(2);
    Truncation truncation = new Truncation(4, 0);
    MpoBatch batch = new MpoBatch(AXIS, truncation);
    Mpo exact = Mpo.identity(AXIS);
    Mpo bySvd = exact;
    for (int step = 0; step < LEAVES; step++) {
      List<Mpo> leaves = leaves(step, strength, random);
      batch.absorb(leaves);
      exact = exact.then(leaves.get(0), Truncation.NONE);
      bySvd = bySvd.then(leaves.get(0), truncation);
    }

    assertThat(batch.chain(0).widest()).isEqualTo(4);
    assertThat(batch.chain(0).discarded() / bySvd.discarded()).isBetween(0.7, 1.4);
    assertThat(distance(batch.chain(0), exact, SLICES))
        .isLessThan(3 * Math.sqrt(bySvd.discarded()));
  }
}
