package org.quantumstar.bench.methods;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.inject.Guice;
import com.google.inject.Key;
import com.google.inject.Module;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.stream.Stream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Example;
import net.jqwik.api.Group;
import org.quantumstar.core.cluster.ClusterObserver;
import org.quantumstar.core.hierarchy.StarObserver;
import org.quantumstar.core.method.Observer;
import org.quantumstar.core.method.Options;
import org.quantumstar.oracles.CircuitObserver;
import org.quantumstar.oracles.ExactMethod;
import org.quantumstar.oracles.ExactObserver;
import org.quantumstar.oracles.TypicalObserver;
import org.quantumstar.oracles.internal.lindblad.AllSpinsObserver;
import org.quantumstar.tensornet.InfluenceMatrixObserver;
import org.quantumstar.trees.BeliefPropagationObserver;
import org.quantumstar.trees.GraphObserver;
import org.quantumstar.trees.HybridMethod;
import org.quantumstar.trees.TreeInfluenceObserver;
import org.quantumstar.trees.TreeObserver;
import org.quantumstar.trees.kit.ObserverContract;
import org.quantumstar.trees.kit.RandomModels;
import org.quantumstar.trees.kit.SampleModel;

/** Every built-in observer, by each of its names, under {@link ObserverContract}. */
@SuppressWarnings("ClassCanBeStatic") // A jqwik group is an inner class.
class BuiltInObserversTest {
  /** Two tries on small models keep the build short. The system property gives more tries. */
  abstract static class Contract extends ObserverContract {
    private final Observer observer;

    Contract(Observer observer) {
      this.observer = observer;
    }

    @Override
    protected Observer observer() {
      return observer;
    }

    @Override
    protected int tries() {
      return 2;
    }

    @Override
    protected Arbitrary<SampleModel> models() {
      return RandomModels.all(4);
    }
  }

  @Group
  class Hierarchy extends Contract {
    Hierarchy() {
      super(new StarObserver());
    }
  }

  @Group
  class HierarchyOnTrees extends Contract {
    HierarchyOnTrees() {
      super(new TreeObserver());
    }
  }

  @Group
  class Oracles extends Contract {
    Oracles() {
      super(new ExactObserver());
    }

    /** It shares no propagation code with the oracles. */
    @Override
    protected Observer reference() {
      return new CircuitObserver();
    }

    @Override
    protected Options options() {
      return super.options().with(ExactMethod.MIDPOINT_STEPS, 1000);
    }
  }

  @Group
  class Circuit extends Contract {
    Circuit() {
      super(new CircuitObserver());
    }

    @Example
    void theDefaultReferenceIsExact() {
      assertThat(reference()).isInstanceOf(ExactObserver.class);
    }
  }

  @Group
  class Typical extends Contract {
    Typical() {
      super(new TypicalObserver());
    }

    /** Unaided, it would leave models so small to an exact oracle. */
    @Override
    protected Options options() {
      return super.options().with(TypicalObserver.VECTORS, 32);
    }
  }

  @Group
  class Clusters extends Contract {
    Clusters() {
      super(new ClusterObserver());
    }
  }

  @Group
  class Im extends Contract {
    Im() {
      super(new InfluenceMatrixObserver());
    }
  }

  @Group
  class ImOnTrees extends Contract {
    ImOnTrees() {
      super(new TreeInfluenceObserver());
    }
  }

  @Group
  class Hybrid extends Contract {
    Hybrid() {
      super(new HybridMethod().observer());
    }
  }

  @Example
  void noObserverIsLeftOut() {
    Set<Observer> builtIn =
        Guice.createInjector(ServiceLoader.load(Module.class))
            .getInstance(new Key<Set<Observer>>() {});
    assertThat(
            Stream.of(
                    new Hierarchy(),
                    new HierarchyOnTrees(),
                    new Oracles(),
                    new Circuit(),
                    new Typical(),
                    new Clusters(),
                    new Im(),
                    new ImOnTrees(),
                    new Hybrid())
                .map(contract -> contract.observer().getClass().getName()))
        .containsExactlyInAnyOrderElementsOf(
            builtIn.stream()
                // The contract's models are trees, which the observers of graphs refuse. They have
                // their own tests.
                .filter(
                    observer ->
                        !(observer instanceof BeliefPropagationObserver
                            || observer instanceof GraphObserver))
                // It is the oracle lindblad again, and LindbladTest compares the two.
                .filter(observer -> !(observer instanceof AllSpinsObserver))
                .map(observer -> observer.getClass().getName())
                .toList());
  }
}
