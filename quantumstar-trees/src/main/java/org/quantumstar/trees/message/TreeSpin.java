package org.quantumstar.trees.message;

import java.util.List;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.apache.commons.math3.linear.RealMatrix;
import org.quantumstar.core.dense.DenseSystem;
import org.quantumstar.core.method.Options;
import org.quantumstar.trees.internal.hybrid.DenseMessages;

/** One spin of a tree, in a {@link Window}. The solver implements this. Thread-safe. */
public interface TreeSpin {
  /** Returns the name of its entry in the model. */
  String name();

  /** Returns the amplitudes of the coherent state ψ along its initial direction, up first. */
  List<Complex> state();

  /** Returns its polarization p, which is 1 if the state is pure. */
  double polarization();

  /**
   * Returns b·dt/dx at the fraction x of a panel; or, in a kick's panel, the angle times the axis.
   */
  Vector3D field(int panel, double fraction);

  /** Returns K·dt/dx, with the parent's axes as rows. It is zero for the root. */
  RealMatrix coupling(int panel, double fraction);

  /** Returns the options of the message that it sends, for {@link MessageType#settings}. */
  Options options();

  /**
   * Adds this spin to a system that has the window's panels, and returns its number there.
   *
   * @param parent the number of the spin that it is coupled to, or −1 to leave its edge out
   */
  default int addTo(DenseSystem system, int parent) {
    return DenseMessages.add(this, system, parent);
  }
}
