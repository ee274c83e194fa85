package org.quantumstar.core.internal.star;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.quantumstar.core.internal.bath.FirstPass;
import org.quantumstar.core.internal.diagrams.Modes;
import org.quantumstar.core.internal.open.MeanField;
import org.quantumstar.core.internal.solve.Heap;
import org.quantumstar.core.internal.spin.ReturnPath;
import org.quantumstar.core.internal.spin.SpinField;
import org.quantumstar.core.internal.support.TaskPool;
import org.quantumstar.core.internal.time.WindowPosition;
import org.quantumstar.core.internal.vertex.Vertex;

/**
 * Finds a star's {@link MeanField} at many final times, with one pass over the leaves for each
 * batch of them.
 */
public final class MeanFields {
  private static final int MOST_IN_BATCH = 2048;

  private MeanFields() {}

  /** Cuts rising positions into batches whose fields fit in memory. */
  public static List<List<WindowPosition>> batches(Vertex star, List<WindowPosition> positions) {
    List<List<WindowPosition>> batches = new ArrayList<>();
    double bytes = 0;
    int first = 0;
    for (int k = 0; k < positions.size(); k++) {
      bytes += 2 * Modes.bytes(star.grid().locate(positions.get(k)).panel() + 1, 1);
      if (bytes > Heap.batchBytes()
          || k + 1 - first == MOST_IN_BATCH
          || k + 1 == positions.size()) {
        batches.add(positions.subList(first, k + 1));
        first = k + 1;
        bytes = 0;
      }
    }
    return batches;
  }

  /**
   * Solves the root at each position of a batch. A position near a leaf's pole is left out, unless
   * it is an output.
   *
   * @param marks takes the latest position that is near no pole, and the present one. It gives the
   *     earlier position at which the present path is to be read.
   */
  public static List<MeanField> solve(
      Vertex star,
      List<WindowPosition> batch,
      FirstPass sums,
      Predicate<WindowPosition> isOutput,
      BinaryOperator<WindowPosition> marks) {
    WindowPosition[] before = new WindowPosition[batch.size()];
    boolean[] nearPole = new boolean[batch.size()];
    SpinField longest = sums.forwardField(star.ownField(), batch.size() - 1);
    // Too many panels are refused now, and not after the earlier times are solved.
    double work = ReturnPath.fewestParts(longest, longest.panels());
    WindowPosition lastRegular = WindowPosition.START;
    for (int k = 0; k < batch.size(); k++) {
      double pole = sums.totals(k).pole();
      nearPole[k] =
          pole > MeanField.POLE
              || (pole > 0
                  && sums.effectiveField(star.ownField(), k).work() > 3 * work + MeanField.POLE);
      before[k] = marks.apply(lastRegular, batch.get(k));
      lastRegular = nearPole[k] ? lastRegular : batch.get(k);
    }
    star.expect(2 * work * batch.size());
    MeanField[] solved = new MeanField[batch.size()];
    new TaskPool(star.threads)
        .forEach(
            batch.size(),
            k -> {
              if (isOutput.test(batch.get(k)) || !nearPole[k]) {
                solved[k] = MeanField.of(star, sums, k, null, before[k], nearPole[k]);
              }
            });
    return Arrays.stream(solved).flatMap(Stream::ofNullable).toList();
  }
}
