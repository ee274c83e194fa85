package org.quantumstar.trees;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.quantumstar.trees.Trees.child;
import static org.quantumstar.trees.Trees.spin;

import com.google.inject.Guice;
import com.google.inject.Key;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.quantumstar.core.method.EdgeChoice;
import org.quantumstar.core.method.Method;
import org.quantumstar.core.method.Methods;
import org.quantumstar.core.method.Observer;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.method.Result;
import org.quantumstar.core.method.Row;
import org.quantumstar.core.method.UnsupportedModelException;
import org.quantumstar.core.model.Message;
import org.quantumstar.core.model.Model;
import org.quantumstar.core.model.ModelException;
import org.quantumstar.core.model.SiteValues;
import org.quantumstar.core.model.Spin;
import org.quantumstar.core.model.State;
import org.quantumstar.trees.kit.MessageTypeContract;
import org.quantumstar.trees.message.BuiltIn;
import org.quantumstar.trees.message.Choice;
import org.quantumstar.trees.message.Conversion;
import org.quantumstar.trees.message.GaussianMessage;
import org.quantumstar.trees.message.LogAmplitude;
import org.quantumstar.trees.message.MessageModule;
import org.quantumstar.trees.message.MessageType;
import org.quantumstar.trees.message.Messages;
import org.quantumstar.trees.message.SelectionRule;
import org.quantumstar.trees.message.TreeSpin;
import org.quantumstar.trees.message.Window;

/** The solver with strategies from outside: a type that wraps Gaussian messages, well or badly. */
class StrategiesTest {
  private static final Message BOXED = new Message("boxed", Map.of());

  private enum Fault {
    NONE,
    DROPS_A_CHILD,
    IGNORES_THE_COUNT,
    CLAIMS_NO_ERROR,
    WRAPS_THE_PHASE,
    REPEATS_TO_NULL,
    HIDES_ITS_SLICES
  }

  private record Box(GaussianMessage inside) {}

  private record Boxed(Fault fault) implements MessageType<Box> {
    @Override
    public String name() {
      return "boxed";
    }

    @Override
    public Class<Box> messageClass() {
      return Box.class;
    }

    @Override
    public Messages<Box> on(Window window) {
      Messages<GaussianMessage> gaussian = window.messages(BuiltIn.GAUSSIAN);
      if (fault == Fault.HIDES_ITS_SLICES) {
        window.messages(BuiltIn.IM);
      }
      return new Messages<>() {
        @Override
        public Box none() {
          return new Box(gaussian.none());
        }

        @Override
        public Box combine(Box one, Box other) {
          return fault == Fault.DROPS_A_CHILD
              ? other
              : new Box(gaussian.combine(one.inside, other.inside));
        }

        @Override
        @SuppressWarnings("NullAway") // A plugin need not be checked for nulls.
        public Box repeat(Box sent, long copies) {
          if (fault == Fault.REPEATS_TO_NULL && copies == 11) {
            return null;
          }
          return fault == Fault.IGNORES_THE_COUNT ? sent : Messages.super.repeat(sent, copies);
        }

        @Override
        public Box send(TreeSpin spin, Box below) {
          return new Box(gaussian.send(spin, below.inside));
        }

        @Override
        public LogAmplitude close(TreeSpin root, Box below) {
          LogAmplitude log = gaussian.close(root, below.inside);
          if (fault == Fault.WRAPS_THE_PHASE) {
            return LogAmplitude.of(log.value().exp().log(), log.error());
          }
          return fault == Fault.CLAIMS_NO_ERROR ? LogAmplitude.of(log.value(), 0) : log;
        }
      };
    }
  }

  private static final class Unboxing implements Conversion<Box, GaussianMessage> {
    @Override
    public Class<Box> from() {
      return Box.class;
    }

    @Override
    public Class<GaussianMessage> to() {
      return GaussianMessage.class;
    }

    @Override
    public Conversion.Side side() {
      return Conversion.Side.BELOW;
    }

    @Override
    public GaussianMessage convert(Window window, TreeSpin spin, Box below) {
      return below.inside;
    }
  }

  private static MessageTypeContract contract(Fault fault) {
    return new MessageTypeContract() {
      @Override
      protected HybridMethod solver() {
        return new HybridMethod().with(new Boxed(fault)).with(new Unboxing());
      }

      @Override
      protected Message message() {
        return BOXED;
      }
    };
  }

  private static Model tree(UnaryOperator<Spin> inner, UnaryOperator<Spin> leaf) {
    return Model.builder()
        .at(1.5)
        .spin(spin(2, "root"))
        .spin(inner.apply(child(2, "inner", "root", 0.02).count(11)))
        .spin(leaf.apply(child(2, "leaf", "inner", 0.02).count(6)))
        .build();
  }

  private static Result solve(Method method, Model model) {
    return method.solve(List.of("hybrid"), model, Options.defaults());
  }

  @Test
  void guiceInjectsATypeAConversionAndARule() {
    MessageModule plugin =
        new MessageModule() {
          @Override
          protected void configure() {
            addType(new Boxed(Fault.NONE));
            addConversion(new Unboxing());
            setRule(edges -> Choice.of(edges.count() == 66 ? "boxed" : "gaussian", "why not"));
          }
        };
    Model model = tree(spin -> spin, spin -> spin);
    Set<Method> methods =
        Guice.createInjector(new TreesModule(), plugin).getInstance(new Key<Set<Method>>() {});

    Result result = new Methods(methods).solve(List.of("hybrid", "g2"), model, Options.defaults());

    assertThat(result.choices()).extracting(EdgeChoice::type).containsExactly("gaussian", "boxed");
    assertThat(result.rows().get(0).distanceTo(result.rows().get(1))).isLessThan(1e-6);
  }

  @Test
  void childrenInheritATypeThatNothingConvertsTo() {
    Result result =
        solve(
            new HybridMethod().with(new Boxed(Fault.NONE)),
            tree(spin -> spin.message(BOXED), spin -> spin));

    assertThat(result.choices()).extracting(EdgeChoice::type).containsOnly("boxed");
  }

  @ParameterizedTest
  @CsvSource({"REPEATS_TO_NULL, repeat of the message type boxed", "HIDES_ITS_SLICES, list SLICES"})
  void aBreachThatWouldGiveAWrongNumberIsNamed(Fault fault, String words) {
    Method method = new HybridMethod().with(new Boxed(fault));
    assertThatThrownBy(() -> solve(method, tree(spin -> spin.message(BOXED), spin -> spin)))
        .hasMessageContaining(words);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 1})
  void aChoiceFallsBackWhenItMissesTheTarget(double predicted) {
    Method hopeful =
        new HybridMethod().withRule(edges -> Choice.of("gaussian", "hope").orElse("im", predicted));
    Model model = Trees.reference("clusters").set("d", 2).build();

    assertThat(solve(hopeful, model).choices())
        .allMatch(edge -> edge.type().equals("im") && edge.reason().contains("over the target"));
  }

  @Test
  void aMissingConversionIsNamed() {
    Model model =
        tree(spin -> spin.message(new Message("im", Map.of())), spin -> spin.message(BOXED));

    assertThatThrownBy(() -> solve(new HybridMethod().with(new Boxed(Fault.NONE)), model))
        .isInstanceOf(ModelException.class)
        .hasMessageContainingAll("'inner'", "boxed", "to im");
  }

  @Test
  void twoTypesMayNotShareAName() {
    HybridMethod method = new HybridMethod().with(new Boxed(Fault.NONE));

    assertThatThrownBy(() -> method.with(new Boxed(Fault.DROPS_A_CHILD)))
        .hasMessageContaining("'boxed'");
  }

  @Test
  void theKitPassesASoundTypeAndCatchesEachFault() {
    contract(Fault.NONE).childOrderIsImmaterial(1);
    contract(Fault.NONE).aCountEqualsItsCopies(1);
    contract(Fault.NONE).theEstimateIsHonest(1);
    contract(Fault.NONE).conversionsKeepTheMessage(1);
    contract(Fault.NONE).thePhaseIsContinuous(1);
    assertThatThrownBy(() -> contract(Fault.WRAPS_THE_PHASE).thePhaseIsContinuous(1))
        .isInstanceOf(AssertionError.class);

    assertThatThrownBy(() -> contract(Fault.DROPS_A_CHILD).childOrderIsImmaterial(1))
        .isInstanceOf(AssertionError.class);
    assertThatThrownBy(() -> contract(Fault.IGNORES_THE_COUNT).aCountEqualsItsCopies(1))
        .isInstanceOf(AssertionError.class);
    assertThatThrownBy(() -> contract(Fault.CLAIMS_NO_ERROR).theEstimateIsHonest(1))
        .isInstanceOf(AssertionError.class);
  }

  /** Gaussian messages whose log A is off by a power of ¼, which falls with a level of its own. */
  private record Converging(String name) implements MessageType<GaussianMessage> {
    @Override
    public Class<GaussianMessage> messageClass() {
      return GaussianMessage.class;
    }

    @Override
    public List<String> ownRefinements() {
      return List.of("order");
    }

    @Override
    public Messages<GaussianMessage> on(Window window) {
      Messages<GaussianMessage> gaussian = window.messages(BuiltIn.GAUSSIAN);
      return new Messages<>() {
        @Override
        public GaussianMessage none() {
          return gaussian.none();
        }

        @Override
        public GaussianMessage combine(GaussianMessage one, GaussianMessage other) {
          return gaussian.combine(one, other);
        }

        @Override
        public GaussianMessage send(TreeSpin spin, GaussianMessage below) {
          return gaussian.send(spin, below);
        }

        @Override
        public LogAmplitude close(TreeSpin root, GaussianMessage below) {
          LogAmplitude log = gaussian.close(root, below);
          return LogAmplitude.of(
              log.value().add(Math.pow(0.25, window.level("order"))), log.error());
        }
      };
    }
  }

  @Test
  void aTypeThatReplacesABuiltInOneIsRefinedByItsOwnLevel() {
    Model model = tree(spin -> spin, spin -> spin);

    Row row = solve(new HybridMethod().replacing(new Converging("gaussian")), model).rows().get(0);

    double offset = Math.pow(0.25, (Integer) row.details().get("order"));
    assertThat(row.distanceTo(solve(new HybridMethod(), model).rows().get(0)))
        .isCloseTo(offset, within(1e-7))
        .isLessThan(1e-4)
        .isLessThan(row.errorEstimate());
    assertThatThrownBy(() -> new HybridMethod().replacing(new Converging("other")))
        .hasMessageContaining("no message type 'other' to replace");
  }

  @Test
  void aRuleSeesTheSpinsFieldsAndStates() {
    SelectionRule byField =
        edges -> {
          SiteValues values = edges.sites().get(0).values();
          double[] field = new double[3];
          values.field(0, field);
          return Choice.of("gaussian", field[2] + " and " + values.bloch().getZ());
        };
    Model model =
        tree(
            spin -> spin.field(0, 0, 2).state(State.UP),
            spin -> spin.field(0, 0, 3).state(State.DOWN));

    assertThat(solve(new HybridMethod().withRule(byField), model).choices())
        .extracting(EdgeChoice::reason)
        .containsExactly("2.0 and 1.0", "3.0 and -1.0");
  }

  @Test
  void aTypeThatDoesNotObserveIsRefusedByName() {
    Observer observer = new HybridMethod().with(new Boxed(Fault.NONE)).observer();
    Model model = tree(spin -> spin, spin -> spin.message(BOXED));

    assertThatThrownBy(() -> observer.observe(List.of("hybrid"), model, Options.defaults()))
        .isInstanceOf(UnsupportedModelException.class)
        .hasMessageContainingAll("'leaf'", "boxed", "only amplitudes");
  }
}
