package org.quantumstar.trees.internal.im;

import java.util.List;
import org.quantumstar.core.internal.circuit.Gates;
import org.quantumstar.core.internal.circuit.Guide;
import org.quantumstar.core.internal.circuit.Slicing;
import org.quantumstar.core.internal.recipe.Brood;
import org.quantumstar.core.internal.recipe.Copy;
import org.quantumstar.tensornet.internal.Bath;
import org.quantumstar.tensornet.internal.Leaves;
import org.quantumstar.tensornet.internal.Mpo;
import org.quantumstar.tensornet.internal.Relay;
import org.quantumstar.tensornet.internal.TimeAxis;
import org.quantumstar.tensornet.internal.Truncation;
import org.quantumstar.trees.internal.MessageType;

/** Influence-matrix messages for one slicing and one truncation. */
public final class MpoMessages implements MessageType<Bath> {
  private final Slicing slicing;
  private final TimeAxis axis;
  private final Truncation truncation;
  private final Runnable tick;
  private final Bath none;

  public MpoMessages(Slicing slicing, TimeAxis axis, Truncation truncation, Runnable tick) {
    this.slicing = slicing;
    this.axis = axis;
    this.truncation = truncation;
    this.tick = tick;
    none = new Bath(Mpo.identity(axis), Guide.empty(slicing));
  }

  @Override
  public Bath leaves(List<Brood> broods) {
    return broods.isEmpty() ? none : new Leaves(broods).contract(slicing, axis, truncation, tick);
  }

  @Override
  public Bath combine(Bath one, Bath other) {
    if (one.equals(none) || other.equals(none)) {
      return one.equals(none) ? other : one;
    }
    return new Bath(
        one.influence().then(other.influence(), truncation), one.guide().plus(other.guide()));
  }

  @Override
  public Bath repeat(Bath message, long copies) {
    return new Bath(
        message.influence().power(copies, truncation), message.guide().times((double) copies));
  }

  @Override
  public Bath send(Copy spin, Bath below) {
    Gates gates = new Gates(spin);
    Guide guide = below.guide().plus(Guide.of(gates, slicing, 1, false));
    // The couplings of many spins turn the phase by more than π in a slice. So each subtree is
    // closed on its own, and its parent has to follow only what one more vertex adds.
    guide = guide.anchoredTo(Bath.close(below.influence(), gates, slicing), axis::endsAt, slicing);
    Mpo sent =
        Relay.through(
            below.influence(),
            site -> gates.pair(slicing.slices().get(site)),
            gates.state(),
            gates.state().conjugate());
    tick.run();
    return new Bath(sent.compressed(truncation), guide);
  }
}
