package org.quantumstar.oracles.internal.secular;

import java.util.List;
import org.quantumstar.core.model.Segment;
import org.quantumstar.core.model.Site;
import org.quantumstar.core.model.SiteValues;

/** The product of some spins' amplitudes, as one {@link Branch} per root level. Not thread-safe. */
final class AmplitudeProduct implements LeafStream.Factor<AmplitudeProduct>, FieldPanels.Receiver {
  private final List<ConservedAxis.Level> levels;
  final Branch[] branches;
  private final SpinPropagator[] propagators;
  private final FieldPanels panels;
  private final List<Segment> segments;

  AmplitudeProduct(ConservedAxis conserved, SampleTimes samples) {
    levels = conserved.levels;
    branches = new Branch[levels.size()];
    propagators = new SpinPropagator[levels.size()];
    for (int level = 0; level < levels.size(); level++) {
      branches[level] = new Branch(samples.size());
      propagators[level] = new SpinPropagator(samples, branches[level]);
    }
    int[] signs = levels.stream().mapToInt(ConservedAxis.Level::sign).toArray();
    panels = new FieldPanels(conserved, samples.segments(), signs);
    segments = samples.segments();
  }

  /** Multiplies by the root's own factor ⟨s|ρ U|s⟩. */
  void multiplyByRoot(Site root) {
    for (int index = 0; index < propagators.length; index++) {
      ConservedAxis.Level level = levels.get(index);
      propagators[index].start(level.bra(), level.ket(), level.polarization(), 1);
      for (int sample = 0; sample < branches[index].logAbs.length; sample++) {
        branches[index].logAbs[sample] += Math.log(level.norm());
      }
    }
    panels.rotate(root, root.values(), this);
  }

  @Override
  public void multiplyByLeaf(Site leaf, double spins) {
    SiteValues values = leaf.values();
    if (leaf.isSpinHalf()) {
      SpinKet state = SpinKet.of(values.spinor());
      for (SpinPropagator propagator : propagators) {
        propagator.start(state, state, values.polarization(), spins);
      }
      panels.rotate(leaf, values, this);
    } else {
      for (SpinPropagator propagator : propagators) {
        propagator.start(values.polarization(), spins);
      }
      panels.evolve(leaf, values, new MatrixAmplitude(leaf, values, segments, propagators));
    }
    if (propagators.length == 2) {
      propagators[0].noteDips(propagators[1]);
      propagators[1].noteDips(propagators[0]);
    }
  }

  @Override
  public void multiply(AmplitudeProduct other) {
    for (int level = 0; level < branches.length; level++) {
      branches[level].multiply(other.branches[level]);
    }
  }

  @Override
  public void rotate(double[][] fields, double fitError, int segment, double from, double to) {
    for (int level = 0; level < propagators.length; level++) {
      propagators[level].rotate(fields[level], fitError, segment, from, to);
    }
  }

  @Override
  public void rotate(
      PropagatorSeries[] series, double fitError, int segment, double from, double to) {
    for (int level = 0; level < propagators.length; level++) {
      propagators[level].rotate(series[level], fitError, segment, from, to);
    }
  }
}
