package org.quantumstar.trees.message;

import org.quantumstar.tensornet.TemporalMpo;
import org.quantumstar.trees.internal.hybrid.HeldInfluence;

/**
 * An influence matrix, of the type {@link BuiltIn#IM}, on the slices of a {@link Window}. Only the
 * solver implements this.
 */
public interface InfluenceMessage {
  /**
   * Returns the message of a chain and a factor. Its phase is followed only from slice to slice, so
   * for a large bath {@link #withMpo} is safer.
   *
   * @param mpo a chain that comes from messages of this window
   * @param scalar the logarithm of the factor, with the error of the whole message
   * @throws IllegalArgumentException if the chain is for other slices
   */
  static InfluenceMessage of(Window window, TemporalMpo mpo, LogAmplitude scalar) {
    return HeldInfluence.of(window, mpo, scalar);
  }

  /** Returns the chain. It is folded if the window is {@link Window#isClosed closed}. */
  default TemporalMpo mpo() {
    return ((HeldInfluence) this).temporalMpo();
  }

  /**
   * Returns the logarithm of the factor that the chain leaves out, with the errors of any
   * conversions below it.
   */
  default LogAmplitude scalar() {
    return ((HeldInfluence) this).factor();
  }

  /**
   * Returns this message with a chain that stands for the same spins, such as a truncated one.
   *
   * @param error about what the change adds to log A, or on a closed window to ⟨S⟩
   * @throws IllegalArgumentException if the chain is for other slices
   */
  default InfluenceMessage withMpo(TemporalMpo mpo, double error) {
    return ((HeldInfluence) this).replaced(mpo, error);
  }
}
