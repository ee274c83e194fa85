package org.quantumstar.tensornet.internal.mpo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.quantumstar.core.internal.linalg.ComplexMatrix.identity;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.apache.commons.math3.complex.Complex;
import org.quantumstar.core.internal.linalg.ComplexMatrix;

/** Chains of any physical dimension, against dense matrices on the whole space. */
class MpoProperties {
  private static final int SLICES = 5;

  @Provide
  Arbitrary<int[]> legs() {
    return Arbitraries.of(new int[] {2}, new int[] {3}, new int[] {2, 2});
  }

  private static TimeAxis axis(int[] legs, Random random) {
    boolean[] reversed = new boolean[SLICES];
    IntStream.range(0, SLICES).forEach(k -> reversed[k] = random.nextBoolean());
    double[] ends = random.doubles(SLICES + 1, 0.1, 1).toArray();
    ends[0] = 0;
    ends[2] = 0;
    return new TimeAxis(
        Contour.OPEN,
        OperatorBasis.of(IntStream.of(legs).reduce(1, (a, b) -> a * b)),
        reversed,
        random.doubles(SLICES, 1, 5).toArray(),
        ends);
  }

  private static List<ComplexMatrix> gates(int size, Random random) {
    return IntStream.range(0, SLICES).mapToObj(k -> Matrices.unitary(size, 0.2, random)).toList();
  }

  /** Returns the matrix that turns |a b⟩ into |b a⟩. */
  private static ComplexMatrix swap(int a, int b) {
    ComplexMatrix swap = new ComplexMatrix(a * b, a * b);
    for (int k = 0; k < a * b; k++) {
      swap.add(k % b * a + k / b, k, 1, 0);
    }
    return swap;
  }

  @Property(seed = "1", tries = 30)
  void aProductClosesToTheDenseAmplitudeAtEveryEnd(@ForAll("legs") int[] legs, @ForAll long seed) {
    Random random = new Random(seed);
    TimeAxis axis = axis(legs, random);
    int q = axis.basis().levels();
    List<ComplexMatrix> own = gates(q, random);
    List<ComplexMatrix> first = gates(2 * q, random);
    List<ComplexMatrix> second = gates(3 * q, random);
    List<ComplexMatrix> kets =
        IntStream.of(q, 2, 3).mapToObj(n -> Matrices.random(n, 1, random)).toList();
    List<ComplexMatrix> bras =
        IntStream.of(q, 2, 3).mapToObj(n -> Matrices.random(n, 1, random)).toList();

    Complex[] logs =
        Mpo.ofSystem(axis, first::get, kets.get(1), bras.get(1))
            .then(Mpo.ofSystem(axis, second::get, kets.get(2), bras.get(2)), Truncation.NONE)
            .close(own::get, k -> identity(q), kets.get(0), bras.get(0));

    ComplexMatrix state = kets.get(0).kron(kets.get(1)).kron(kets.get(2));
    ComplexMatrix bra = bras.get(0).kron(bras.get(1)).kron(bras.get(2)).transpose();
    ComplexMatrix swap = identity(q).kron(swap(2, 3));
    for (int k = 0; k < SLICES; k++) {
      ComplexMatrix a = first.get(k).kron(identity(3));
      ComplexMatrix b = swap.transpose().times(second.get(k).kron(identity(2))).times(swap);
      state = own.get(k).kron(identity(6)).times(state);
      state = (axis.isReversed(k) ? a.times(b) : b.times(a)).times(state);
      if (axis.endsAt(k + 1)) {
        assertThat(logs[k + 1].exp().subtract(bra.times(state).get(0, 0)).abs()).isLessThan(1e-12);
      }
    }
  }

  @Property(seed = "2", tries = 10)
  void aCompressedChainHasOrthonormalRows(@ForAll("legs") int[] legs, @ForAll long seed) {
    Random random = new Random(seed);
    TimeAxis axis = axis(legs, random);
    ComplexMatrix state = Matrices.random(2, 1, random);
    Mpo leaf = Mpo.ofSystem(axis, gates(2 * axis.basis().levels(), random)::get, state, state);

    Mpo chain = leaf.power(11, new Truncation(5, 0));

    assertThat(chain.widest()).isEqualTo(5);
    for (int k = 1; k < SLICES; k++) {
      ComplexMatrix rows = chain.tensors[k].withRows(chain.bond(k)).beside(chain.cap(k));
      assertThat(Matrices.distance(rows.times(rows.adjoint()), identity(chain.bond(k))))
          .isLessThan(1e-13);
    }
  }
}
