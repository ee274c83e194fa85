package org.quantumstar.oracles.internal.diagonal;

import java.util.HashMap;
import java.util.Map;
import org.quantumstar.core.model.Site;

/**
 * Adds up the error of a state along a {@link Schedule}, once its blocks are diagonalised. The
 * errors of the instants are independent, and so add in squares. Used once.
 */
final class StateErrors implements Schedule.Follower {
  private final double[] errors;
  private final double initial;
  private final Map<BlockHamiltonian, BlockHamiltonian.Accuracy> accuracies = new HashMap<>();
  private double error;
  private double variance;
  private double atEntry;
  private double drift;

  private StateErrors(LevelBasis basis, int outputs) {
    errors = new double[outputs];
    // The initial state is a product over the spins, and an output a sum over the basis.
    initial =
        LevelBasis.RESIDUE
            * (basis.sites.stream().mapToInt(Site::dimension).sum() + Math.sqrt(basis.size));
    error = initial;
  }

  /** Returns the error at each output. */
  static double[] along(Schedule schedule, LevelBasis basis, double[] times) {
    StateErrors sum = new StateErrors(basis, times.length);
    schedule.lead(sum, times);
    return sum.errors;
  }

  @Override
  public void restart() {
    error = initial;
    variance = 0;
  }

  @Override
  public void enter(BlockHamiltonian hamiltonian, double timeRounding) {
    BlockHamiltonian.Accuracy accuracy =
        accuracies.computeIfAbsent(hamiltonian, BlockHamiltonian::accuracy);
    atEntry = error + accuracy.change();
    drift = accuracy.drift();
    variance += Math.pow(accuracy.norm() * timeRounding / 2, 2);
  }

  @Override
  public void reach(double offset) {
    error = atEntry + drift * offset;
  }

  @Override
  public void turn(Generators.Rotation rotation) {
    error += rotation.error();
  }

  @Override
  public void read(int output) {
    errors[output] = error + Math.sqrt(variance);
  }
}
