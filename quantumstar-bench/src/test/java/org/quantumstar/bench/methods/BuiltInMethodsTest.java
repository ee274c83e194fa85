package org.quantumstar.bench.methods;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.inject.Guice;
import com.google.inject.Key;
import com.google.inject.Module;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.stream.Stream;
import net.jqwik.api.Example;
import net.jqwik.api.Group;
import org.quantumstar.core.hierarchy.RepairedHierarchy;
import org.quantumstar.core.hierarchy.StarHierarchy;
import org.quantumstar.core.method.Method;
import org.quantumstar.core.method.Options;
import org.quantumstar.oracles.CircuitMethod;
import org.quantumstar.oracles.ExactMethod;
import org.quantumstar.tensornet.InfluenceMatrixMethod;
import org.quantumstar.trees.GraphHierarchy;
import org.quantumstar.trees.HybridMethod;
import org.quantumstar.trees.TreeHierarchy;
import org.quantumstar.trees.TreeInfluenceMatrices;
import org.quantumstar.trees.kit.MethodContract;

/** Every built-in method, by each of its names, under {@link MethodContract}. */
@SuppressWarnings("ClassCanBeStatic") // A jqwik group is an inner class.
class BuiltInMethodsTest {
  /** Two tries keep the build short. The system property gives more. */
  abstract static class Contract extends MethodContract {
    private final Method method;

    Contract(Method method) {
      this.method = method;
    }

    @Override
    protected Method method() {
      return method;
    }

    @Override
    protected int tries() {
      return 2;
    }
  }

  @Group
  class Hierarchy extends Contract {
    Hierarchy() {
      super(new StarHierarchy());
    }
  }

  @Group
  class Repaired extends Contract {
    Repaired() {
      super(new RepairedHierarchy());
    }
  }

  @Group
  class HierarchyOnTrees extends Contract {
    HierarchyOnTrees() {
      super(new TreeHierarchy());
    }
  }

  @Group
  class Oracles extends Contract {
    Oracles() {
      super(new ExactMethod());
    }

    /** It shares no propagation code with the oracles. */
    @Override
    protected Method reference() {
      return new CircuitMethod();
    }

    @Override
    protected Options options() {
      return super.options().with(ExactMethod.MIDPOINT_STEPS, 1000);
    }
  }

  @Group
  class Circuit extends Contract {
    Circuit() {
      super(new CircuitMethod());
    }

    @Example
    void theDefaultReferenceIsExact() {
      assertThat(reference()).isInstanceOf(ExactMethod.class);
    }
  }

  @Group
  class Im extends Contract {
    Im() {
      super(new InfluenceMatrixMethod());
    }
  }

  @Group
  class ImOnTrees extends Contract {
    ImOnTrees() {
      super(new TreeInfluenceMatrices());
    }
  }

  @Group
  class Hybrid extends Contract {
    Hybrid() {
      super(new HybridMethod());
    }
  }

  @Example
  void noMethodIsLeftOut() {
    Set<Method> builtIn =
        Guice.createInjector(ServiceLoader.load(Module.class))
            .getInstance(new Key<Set<Method>>() {});
    assertThat(
            Stream.of(
                    new Hierarchy(),
                    new Repaired(),
                    new HierarchyOnTrees(),
                    new Oracles(),
                    new Circuit(),
                    new Im(),
                    new ImOnTrees(),
                    new Hybrid())
                .map(contract -> contract.method().getClass().getName()))
        .containsExactlyInAnyOrderElementsOf(
            builtIn.stream()
                // The contract draws only trees. GraphHierarchyProperties checks this one.
                .filter(method -> !(method instanceof GraphHierarchy))
                .map(method -> method.getClass().getName())
                .toList());
  }
}
