package org.quantumstar.oracles.internal.diagonal;

import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * Finds the blocks that a state reaches along a {@link Schedule}, and counts the operations. The
 * unit is an operation of the state-vector kernel, which runs on vector lanes. Used once.
 */
final class Forecast implements Schedule.Follower {
  /** Diagonalising n states takes about 30n³ operations, of which half run without lanes. */
  private static final double PER_CUBE = 100;

  /**
   * For each amplitude that is copied, turned or read without lanes, and for each block that is
   * visited.
   */
  private static final double PER_AMPLITUDE = 100;

  private static final double PER_BLOCK = 5000;

  private final BitSet initial;
  private final double states;
  private final int size;
  private final Set<Block> reached = new LinkedHashSet<>();
  private BitSet support;
  private double change;
  private double operations;

  /** Takes the number of states that are evolved. */
  Forecast(LevelBasis basis, BitSet initial, double states) {
    this.initial = initial;
    this.states = states;
    size = basis.size;
    support = initial;
  }

  @Override
  public void restart() {
    support = initial;
  }

  @Override
  public void enter(BlockHamiltonian hamiltonian, double timeRounding) {
    List<Block> blocks = hamiltonian.blocks(support);
    reached.addAll(blocks);
    support = new BitSet();
    change = PER_AMPLITUDE * states * size;
    for (Block block : blocks) {
      Arrays.stream(block.indices).forEach(support::set);
      double levels = block.indices.length;
      // With few states, the product waits for the matrix to come from memory.
      change += PER_BLOCK + levels * (500 + 8 * levels * (states + 2));
    }
    operations += change;
  }

  @Override
  public void reach(double offset) {
    operations += change;
  }

  @Override
  public void turn(Generators.Rotation rotation) {
    support = rotation.operator().reach(support);
    operations += PER_BLOCK + PER_AMPLITUDE * states * size;
  }

  @Override
  public void read(int output) {
    operations += PER_BLOCK + PER_AMPLITUDE * states * size;
  }

  /** Returns the operations of the steps. */
  double steps() {
    return operations;
  }

  /** Returns the operations of diagonalising the blocks. */
  double diagonalisation() {
    return reached.stream()
        .mapToDouble(block -> 10 * PER_BLOCK + PER_CUBE * Math.pow(block.indices.length, 3))
        .sum();
  }

  /** Returns the number of states in the largest block. */
  int largestBlock() {
    return reached.stream().mapToInt(block -> block.indices.length).max().orElse(1);
  }
}
