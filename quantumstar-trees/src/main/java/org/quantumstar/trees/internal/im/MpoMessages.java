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
import org.quantumstar.tensornet.internal.TimeAxis;
import org.quantumstar.tensornet.internal.Truncation;
import org.quantumstar.trees.internal.Reduction;

/** Influence-matrix messages for one slicing and one truncation. */
public final class MpoMessages implements Reduction<Bath> {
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
    return broods.isEmpty() ? none : sum(new Leaves(broods));
  }

  Bath sum(Leaves leaves) {
    return leaves.contract(slicing, axis, truncation, tick);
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
    Bath sent = below.through(new Gates(spin), slicing, truncation);
    tick.run();
    return sent;
  }
}
