package org.quantumstar.bench.methods;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.inject.Guice;
import com.google.inject.Injector;
import com.google.inject.Module;
import java.util.List;
import java.util.ServiceLoader;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.quantumstar.core.method.Methods;
import org.quantumstar.core.method.Observers;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.method.Solvers;
import org.quantumstar.core.method.UnsupportedModelException;
import org.quantumstar.core.model.Model;
import org.quantumstar.core.model.ModelException;
import org.quantumstar.core.model.file.ModelFile;
import org.quantumstar.trees.kit.RandomModels;
import org.quantumstar.trees.kit.SampleModel;

/** Every method that a refusal recommends accepts the model. */
class AdviceProperties {
  private static final Injector MODULES = Guice.createInjector(ServiceLoader.load(Module.class));
  private static final List<Solvers<?, ?, ?>> KINDS =
      List.of(MODULES.getInstance(Methods.class), MODULES.getInstance(Observers.class));
  private static final Options OPTIONS =
      Options.defaults().withThreads(1).withTolerance(1e-3).with("target", "0.1");

  /** Returns the methods that a refusal by a name recommends. */
  private static List<String> advice(Solvers<?, ?, ?> solvers, String name, Model model) {
    try {
      solvers.solve(List.of(name), model, OPTIONS);
      return List.of();
    } catch (UnsupportedModelException refusal) {
      String[] parts = refusal.getMessage().split("These methods can: ", -1);
      return parts.length == 1 ? List.of() : List.of(parts[1].split(", ", -1));
    }
  }

  /** Brief pulses on one spin break a symmetry that a quick look would take to hold. */
  @Provide
  Arbitrary<SampleModel> nearlySymmetric() {
    Arbitrary<String> pulses =
        Arbitraries.of(0.031, 0.187, 0.43)
            .map(
                start ->
                    "[pulse(t, %s, %s + 0.01), 0, 0.1*pulse(mod(t, 0.1), 0.02, 0.07)]"
                        .formatted(start, start));
    return Combinators.combine(
            Arbitraries.oneOf(RandomModels.secularStars(3), RandomModels.gaudinStars(3)),
            pulses,
            Arbitraries.of("root", "spin1"))
        .as(
            (model, field, name) ->
                model.withEachSpin(
                    spin -> spin.get("name").equals(name) ? spin.with("field", field) : spin));
  }

  @Property(tries = 6, seed = "13")
  void eachRecommendedMethodSolvesTheModel(@ForAll("nearlySymmetric") SampleModel sample) {
    Model model = sample.build();
    for (Solvers<?, ?, ?> solvers : KINDS) {
      List<String> advised = advice(solvers, "aligned", model);
      assertThat(advised).contains("exact");
      assertThat(solvers.solve(advised, model, OPTIONS).solvers()).containsOnlyKeys(advised);
    }
  }

  @Example
  void aLeafPastThoseThatAPlanLooksAtCountsToo() {
    for (String coupling :
        List.of("1e-3*(1 + step(index - 2998.5))", "[1e-3*step(index - 2998.5), 0, 1e-3]")) {
      Model model =
          ModelFile.parse(
                  "{time: {at: [1]}, spins: [{name: hub, state: +x}, {name: leaf, parent: hub, count: 3000, state: mixed, coupling: '%s'}]}"
                      .replace("'%s'", coupling))
              .build();
      for (Solvers<?, ?, ?> solvers : KINDS) {
        assertThat(advice(solvers, "krylov", model))
            .contains("g2")
            .doesNotContain("exact", "aligned", "schur", "secular");
      }
    }
  }

  @Example
  void aDriveTooFastForAnyMethodIsNamedAndNoneIsRecommended() {
    Model model =
        ModelFile.parse(
                "{time: {at: [1]}, spins: [{name: hub, state: +x, field: [sin(1e9*t), 0, 0]}, {name: leaf, parent: hub, state: up, coupling: 0.01}]}")
            .build();
    for (Solvers<?, ?, ?> solvers : KINDS) {
      assertThatThrownBy(() -> solvers.solve(List.of("g2"), model, OPTIONS))
          .isInstanceOf(ModelException.class)
          .hasMessageContainingAll("panels", "units", "rotating frame");
      assertThatThrownBy(() -> solvers.solve(List.of("im"), model, OPTIONS))
          .hasMessageContaining("rotating frame")
          .hasMessageNotContaining("These methods");
    }
  }
}
