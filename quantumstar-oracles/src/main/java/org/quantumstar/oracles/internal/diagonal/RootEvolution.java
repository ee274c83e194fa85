package org.quantumstar.oracles.internal.diagonal;

import java.util.HashMap;
import java.util.Map;
import org.quantumstar.core.internal.linalg.ComplexMatrix;
import org.quantumstar.oracles.internal.RootStates;

/**
 * Takes some members of the initial mixture along a {@link Schedule}, and reads the root's reduced
 * matrices at each output. The root is the first spin. Used once.
 */
final class RootEvolution implements Schedule.Follower {
  private final RootStates root;
  private final ComplexMatrix initial;
  private final ComplexMatrix[] images;

  /** Every time of a sequence starts with the same expansion. */
  private final Map<BlockHamiltonian, BlockHamiltonian.Expansion> ofInitial = new HashMap<>();

  private BlockHamiltonian.Expansion expansion = new BlockHamiltonian.Expansion(0, 0, Map.of());
  private ComplexMatrix states;

  /** Takes the {@link LevelBasis#initialStates} that the root's states make. */
  RootEvolution(RootStates root, ComplexMatrix initial, int outputs) {
    this.root = root;
    this.initial = initial;
    states = initial;
    images = new ComplexMatrix[outputs];
  }

  /** Returns these members' share of the {@link RootStates#images} at each output. */
  ComplexMatrix[] images() {
    return images;
  }

  @Override
  public void restart() {
    states = initial;
  }

  @Override
  public void enter(BlockHamiltonian hamiltonian, double timeRounding) {
    expansion =
        states.equals(initial)
            ? ofInitial.computeIfAbsent(hamiltonian, its -> its.expand(initial))
            : hamiltonian.expand(states);
  }

  @Override
  public void reach(double offset) {
    states = expansion.after(offset);
  }

  @Override
  public void turn(Generators.Rotation rotation) {
    states = rotation.operator().times(states);
  }

  @Override
  public void read(int output) {
    int levels = root.states().columns();
    int size = root.count() * levels;
    ComplexMatrix products = new ComplexMatrix(size, size);
    for (int member = 0; member < states.rows(); member += root.count()) {
      for (int ket = 0; ket < size; ket++) {
        for (int bra = 0; bra <= ket; bra++) {
          double re = 0;
          double im = 0;
          int x = member + ket / levels;
          int y = member + bra / levels;
          for (int i = ket % levels, j = bra % levels;
              i < states.columns();
              i += levels, j += levels) {
            re += states.re(x, i) * states.re(y, j) + states.im(x, i) * states.im(y, j);
            im += states.im(x, i) * states.re(y, j) - states.re(x, i) * states.im(y, j);
          }
          products.add(ket, bra, re, im);
          if (bra < ket) {
            products.add(bra, ket, re, -im);
          }
        }
      }
    }
    images[output] = root.images(products);
  }
}
