package org.quantumstar.oracles.internal.diagonal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;
import org.quantumstar.core.internal.linalg.ComplexMatrix;
import org.quantumstar.core.internal.support.ErrorText;
import org.quantumstar.oracles.internal.AmplitudeSeries;
import org.quantumstar.oracles.internal.NotApplicableException;

/**
 * One Hamiltonian, as the {@link Block}s that its zeros give. Only those are found that a state
 * reaches. Thread-safe.
 */
final class BlockHamiltonian {
  /** The work grows as the cube of a block's size, and at this size takes many minutes. */
  private static final int LARGEST_BLOCK = 4096;

  private final LevelBasis basis;
  private final List<LocalOperator> terms;
  private final @Nullable Block[] owners;
  private final List<Block> found = new ArrayList<>();

  /** Is told the bytes of each new block. */
  private final DoubleConsumer reserve;

  /** Takes terms whose zeros lie symmetrically. */
  BlockHamiltonian(LevelBasis basis, List<LocalOperator> terms, DoubleConsumer reserve) {
    this.basis = basis;
    this.terms = terms;
    this.reserve = reserve;
    owners = new Block[basis.size];
  }

  /** Returns the blocks that hold some basis states, in the order of those. */
  synchronized List<Block> blocks(BitSet support) {
    Set<Block> blocks = new LinkedHashSet<>();
    for (int index = support.nextSetBit(0); index >= 0; index = support.nextSetBit(index + 1)) {
      Block owner = owners[index];
      blocks.add(owner == null ? around(index) : owner);
    }
    return List.copyOf(blocks);
  }

  private Block around(int first) {
    int[] queue = {first};
    BitSet seen = new BitSet();
    seen.set(first);
    int count = 1;
    for (int next = 0; next < count; next++) {
      for (LocalOperator term : terms) {
        for (LocalOperator.Entry entry : term.row(queue[next])) {
          int index = queue[next] + entry.shift();
          if (!seen.get(index)) {
            seen.set(index);
            queue = count < queue.length ? queue : Arrays.copyOf(queue, 2 * count);
            queue[count++] = index;
          }
        }
      }
      if (count > LARGEST_BLOCK) {
        throw new NotApplicableException(
            "its Hamiltonian connects more than the limit of "
                + ErrorText.number(LARGEST_BLOCK)
                + " states in one block");
      }
    }
    Block block = new Block(Arrays.stream(queue, 0, count).sorted().toArray(), terms);
    reserve.accept(block.bytes());
    for (int index : block.indices) {
      owners[index] = block;
    }
    found.add(block);
    return block;
  }

  /** Returns the blocks that have been reached so far. */
  synchronized List<Block> found() {
    return List.copyOf(found);
  }

  /** Some states in this eigenbasis, block by block. */
  record Expansion(int states, int size, Map<Block, ComplexMatrix> parts) {
    /** Returns the states after a time, in the product basis. */
    ComplexMatrix after(double time) {
      ComplexMatrix evolved = new ComplexMatrix(states, size);
      parts.forEach((block, part) -> block.addEvolved(part, time, evolved));
      return evolved;
    }
  }

  Expansion expand(ComplexMatrix states) {
    Map<Block, ComplexMatrix> parts = new LinkedHashMap<>();
    blocks(LevelBasis.support(states)).forEach(block -> parts.put(block, block.expand(states)));
    return new Expansion(states.rows(), basis.size, parts);
  }

  /**
   * The largest values among the blocks that have been reached.
   *
   * @param norm a bound on ‖H‖
   * @param drift the error of a state per time: the measured residual, and the rounding of H and of
   *     E·t
   * @param change the error of a change to this basis and back
   */
  record Accuracy(double norm, double drift, double change) {}

  /**
   * The factor on the error of a change of basis is an empirical margin, which {@code
   * WiderAgreementTest} checks.
   */
  Accuracy accuracy() {
    double norm = 0;
    double residual = 0;
    int size = 1;
    for (Block block : found()) {
      norm = Math.max(norm, block.solution().norm());
      residual = Math.max(residual, block.solution().residual());
      size = Math.max(size, block.indices.length);
    }
    return new Accuracy(
        norm,
        residual + AmplitudeSeries.ROUNDING * norm,
        8 * AmplitudeSeries.ROUNDING * (1 + Math.sqrt(size)));
  }
}
