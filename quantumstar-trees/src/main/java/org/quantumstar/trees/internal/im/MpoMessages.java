package org.quantumstar.trees.internal.im;

import java.util.List;
import java.util.function.Function;
import org.quantumstar.core.internal.circuit.Gates;
import org.quantumstar.core.internal.circuit.PhaseUnwrapper;
import org.quantumstar.core.internal.circuit.Slicing;
import org.quantumstar.core.model.Siblings;
import org.quantumstar.core.model.Site;
import org.quantumstar.tensornet.internal.mpo.Mpo;
import org.quantumstar.tensornet.internal.mpo.TimeAxis;
import org.quantumstar.tensornet.internal.mpo.Truncation;
import org.quantumstar.tensornet.internal.solve.InfluenceChain;
import org.quantumstar.tensornet.internal.solve.LeafSequence;
import org.quantumstar.trees.internal.Reduction;

/** Influence-matrix messages for one slicing and one truncation. */
public final class MpoMessages implements Reduction<InfluenceChain> {
  private final Function<Site, Slicing> slicingBelow;
  private final TimeAxis axis;
  private final Truncation truncation;
  private final Runnable tick;
  private final InfluenceChain none;

  public MpoMessages(Slicing slicing, TimeAxis axis, Truncation truncation, Runnable tick) {
    this(slicing, parent -> slicing, axis, truncation, tick);
  }

  /**
   * As the other constructor, but the children of each spin have the gates of their own slicing.
   */
  MpoMessages(
      Slicing slicing,
      Function<Site, Slicing> slicingBelow,
      TimeAxis axis,
      Truncation truncation,
      Runnable tick) {
    this.slicingBelow = slicingBelow;
    this.axis = axis;
    this.truncation = truncation;
    this.tick = tick;
    none = new InfluenceChain(Mpo.identity(axis), PhaseUnwrapper.empty(slicing));
  }

  @Override
  public InfluenceChain leaves(List<Siblings> groups) {
    return groups.isEmpty() ? none : sum(new LeafSequence(groups), groups.get(0).parent());
  }

  InfluenceChain sum(LeafSequence leaves, Site parent) {
    return leaves.contract(slicingBelow.apply(parent), axis.retaining(parent), truncation, tick);
  }

  @Override
  public InfluenceChain combine(InfluenceChain one, InfluenceChain other) {
    if (one.equals(none) || other.equals(none)) {
      return one.equals(none) ? other : one;
    }
    return new InfluenceChain(
        one.influence().then(other.influence(), truncation),
        one.unwrapper().plus(other.unwrapper()));
  }

  @Override
  public InfluenceChain repeat(InfluenceChain message, long copies) {
    return new InfluenceChain(
        message.influence().power(copies, truncation), message.unwrapper().times((double) copies));
  }

  @Override
  public InfluenceChain send(Site site, InfluenceChain below) {
    Site parent = site.parent().orElseThrow();
    Slicing slicing = slicingBelow.apply(parent);
    boolean idle =
        slicing.slices().stream().allMatch(slice -> slice.width() == 0 && !slice.isKick());
    InfluenceChain sent =
        idle
            ? identityOn(parent)
            : (below.equals(none) ? identityOn(site) : below)
                .through(new Gates(site), slicing, truncation);
    tick.run();
    return sent;
  }

  /** A chain is written in the basis of the spin that it acts on. */
  @Override
  public Object form(Site site) {
    return axis.retaining(site.parent().orElseThrow()).basis();
  }

  private InfluenceChain identityOn(Site spin) {
    return new InfluenceChain(Mpo.identity(axis.retaining(spin)), none.unwrapper());
  }
}
