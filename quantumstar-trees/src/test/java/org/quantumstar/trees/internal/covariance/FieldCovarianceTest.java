package org.quantumstar.trees.internal.covariance;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.BlockRealMatrix;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.quantumstar.core.internal.graph.LoopRange;
import org.quantumstar.core.internal.graph.SpinGraph;
import org.quantumstar.core.internal.support.TaskPool;
import org.quantumstar.core.model.Bonds;
import org.quantumstar.core.model.Model;
import org.quantumstar.core.model.Spin;
import org.quantumstar.core.model.State;
import org.quantumstar.tensornet.internal.mpo.Backend;

/** Both products, against the plain sum over a full matrix. */
class FieldCovarianceTest {
  @Example
  void bothProductsGiveThePlainSum() {
    for (int range : new int[] {1, 2, LoopRange.ALL}) {
      check(19, range);
    }
  }

  @Example
  void soDoesTheProductOfManySpinsByBlas() {
    assertThat(DenseFieldCovariance.backend(215)).isNotEqualTo(Backend.IN_JAVA);
    check(215, 2);
  }

  private static void check(int spins, int range) {
    Model model =
        Model.builder()
            .spin(Spin.named("s").count(spins).state(State.UP))
            .bonds(
                Bonds.among("s")
                    .regular(4)
                    .coupling("index_1", "1", "2", "3", "index_2", "4", "5", "6", "7"))
            .at(1)
            .build();
    ConnectedSpins component =
        new ConnectedSpins(SpinGraph.of(model), IntStream.range(0, spins).toArray());
    KeptPairs pairs = new KeptPairs(component.bonds(), range);
    CovarianceLayout layout = new CovarianceLayout(component, pairs);
    TaskPool pool = new TaskPool(2);
    double[] couplings = new Drives(component, true, pool).couplings;
    double[] state = new Random(spins).doubles(layout.size(), -1, 1).toArray();
    for (int j = 0; j < spins; j++) {
      for (int order = 1; order <= 2; order++) {
        int own = layout.covariance(order, pairs.block(pairs.ownSlot(j)));
        double[] block = Arrays.copyOfRange(state, own, own + 9);
        Blocks.plusTransposed(block, block, 0, state, own);
      }
    }
    DoubleStream.Builder sums = DoubleStream.builder();
    for (int j = 0; j < spins; j++) {
      Set<Integer> kept = new TreeSet<>(component.bonds().within(j, range).keySet());
      for (int i : kept) {
        for (int order = 1; order <= 2; order++) {
          RealMatrix sum = MatrixUtils.createRealMatrix(3, 3);
          for (int k : component.bonds().neighbours(i)) {
            if (kept.contains(k)) {
              RealMatrix block =
                  matrix(state, layout.covariance(order, pairs.block(pairs.slot(k, j))));
              sum =
                  sum.add(
                      matrix(couplings, 9 * component.end(i, k))
                          .multiply(k <= j ? block : block.transpose()));
            }
          }
          Arrays.stream(sum.getData()).flatMapToDouble(Arrays::stream).forEach(sums);
        }
      }
    }
    double[] expected = sums.build().toArray();
    for (FieldCovariance product :
        List.of(
            new SparseFieldCovariance(component, pairs, layout, pool),
            new DenseFieldCovariance(component, pairs, layout, pool))) {
      double[] found = new double[FieldCovariance.SLOT * pairs.slots()];
      product.compute(couplings, state, found);
      assertThat(new ArrayRealVector(found).getLInfDistance(new ArrayRealVector(expected)))
          .isLessThan(1e-10);
    }
  }

  private static RealMatrix matrix(double[] values, int at) {
    return new BlockRealMatrix(3, 3, new double[][] {Arrays.copyOfRange(values, at, at + 9)}, true);
  }
}
