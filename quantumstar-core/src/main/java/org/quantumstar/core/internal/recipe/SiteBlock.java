package org.quantumstar.core.internal.recipe;

import java.util.Arrays;
import java.util.List;
import org.quantumstar.core.internal.expression.BlockEvaluator;
import org.quantumstar.core.internal.expression.Input;
import org.quantumstar.core.internal.expression.Tape;
import org.quantumstar.core.internal.expression.Term;
import org.quantumstar.core.internal.simd.Lanes;
import org.quantumstar.core.model.Siblings;

/** Evaluates terms for a block of siblings, one per SIMD lane. Not thread-safe. */
public final class SiteBlock {
  private final EntryCopies siblings;
  private final Lanes lanes;
  private final BlockEvaluator evaluator;
  private final long[] indices;
  private final long[] paths;
  private final double[] scratch;
  private int count;
  private int width;

  /** Prepares a tape for at most {@code capacity} copies at a time; see {@link BlockEvaluator}. */
  public SiteBlock(
      Siblings copies, Tape tape, List<Term> timed, Lanes lanes, int rows, int capacity) {
    siblings = (EntryCopies) copies;
    this.lanes = lanes;
    int padded = lanes.pad(capacity);
    evaluator =
        new BlockEvaluator(
            tape, timed, siblings.entry.id(), siblings.parent(), lanes, rows, padded);
    indices = new long[padded];
    paths = new long[padded];
    scratch = new double[padded];
  }

  public BlockEvaluator evaluator() {
    return evaluator;
  }

  /** Takes the first {@code size} of the given copies. Spare lanes repeat the last of them. */
  public void bind(long[] copies, int size) {
    count = size;
    width = lanes.pad(size);
    System.arraycopy(copies, 0, indices, 0, size);
    Arrays.fill(indices, size, width, copies[size - 1]);
    for (int lane = 0; lane < width; lane++) {
      paths[lane] = siblings.entry.path(siblings.parent(), indices[lane]);
    }
    evaluator.bind(this::read, width);
  }

  /** Throws the located error for the first copy whose value of a term breaks its rule. */
  public void check(CheckedTerm checked) {
    double[] values = evaluator.values(checked.term());
    for (int lane = 0; lane < count; lane++) {
      if (!checked.allows(values[lane])) {
        throw siblings.site(indices[lane]).fault(checked, values[lane], 0);
      }
    }
  }

  private void read(Input input, double[] out) {
    if (input instanceof Input.Draw draw) {
      uniform(draw.key(), 0, out);
      if (draw.normal()) {
        lanes.log(out, out, width);
        lanes.scale(-2, out, out, width);
        lanes.sqrt(out, out, width);
        uniform(draw.key(), 1, scratch);
        lanes.scale(2 * Math.PI, scratch, scratch, width);
        lanes.cos(scratch, scratch, width);
        lanes.multiply(out, scratch, out, width);
      }
    } else if (input instanceof Input.Cell cell) {
      for (int lane = 0; lane < width; lane++) {
        out[lane] = cell.column().applyAsDouble(siblings.row(indices[lane]));
      }
    } else {
      for (int lane = 0; lane < width; lane++) {
        out[lane] = (double) indices[lane];
      }
    }
  }

  private void uniform(long key, int which, double[] out) {
    for (int lane = 0; lane < width; lane++) {
      out[lane] = HashRandom.uniform(key, paths[lane], which);
    }
  }
}
