package org.quantumstar.oracles.internal.statevector;

import java.util.ArrayList;
import java.util.List;
import org.quantumstar.core.internal.linalg.ComplexMatrix;
import org.quantumstar.core.model.Site;
import org.quantumstar.oracles.internal.RootStates;
import org.quantumstar.oracles.internal.statevector.Levels.Multiplet;

/** The initial state of a {@link CollectiveSpin}, as a mixture of pure states. */
interface Mixture {
  /** Returns the weight that was left out. */
  double neglected();

  /** Returns the number of levels in all multiplets, which may be too many to list. */
  double size();

  /** Returns the number of multiplets. */
  long count();

  /** Returns twice the largest total spin that is kept. */
  long mostSpins();

  /** Returns the multiplets. */
  List<Multiplet> multiplets();

  /** The state of a single spin, with nothing left out. */
  record OfOneSpin(List<Multiplet> multiplets) implements Mixture {
    /** A qubit's states are given along the model's axes, and others along their own direction. */
    static OfOneSpin of(Site site) {
      List<Multiplet> members = new ArrayList<>();
      if (site.qubitLevels().isEmpty()) {
        double[] populations = site.values().populations();
        for (int flips = 0; flips < populations.length; flips++) {
          if (populations[flips] > 0) {
            members.add(new Multiplet(populations.length - 1, flips, populations[flips]));
          }
        }
      } else {
        ComplexMatrix factor = RootStates.factor(site);
        for (int column = 0; column < factor.columns(); column++) {
          members.add(Multiplet.of(factor.columnRange(column, column + 1)));
        }
      }
      return new OfOneSpin(members);
    }

    @Override
    public double neglected() {
      return 0;
    }

    @Override
    public double size() {
      return (double) count() * (mostSpins() + 1.0);
    }

    @Override
    public long count() {
      return multiplets.size();
    }

    @Override
    public long mostSpins() {
      return multiplets.get(0).spins();
    }
  }
}
