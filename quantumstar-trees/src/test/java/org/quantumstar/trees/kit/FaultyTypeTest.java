package org.quantumstar.trees.kit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.util.List;
import java.util.Map;
import java.util.function.ObjLongConsumer;
import net.jqwik.api.Example;
import net.jqwik.api.Group;
import org.quantumstar.core.method.Method;
import org.quantumstar.core.method.Row;
import org.quantumstar.core.model.Message;
import org.quantumstar.core.model.Model;
import org.quantumstar.core.model.Site;
import org.quantumstar.core.model.file.ModelFile;
import org.quantumstar.trees.HybridMethod;
import org.quantumstar.trees.TreeInfluenceMatrices;
import org.quantumstar.trees.kit.FaultyType.Fault;

/** {@link MessageTypeContract} passes an exact type, and catches each of its faults. */
@SuppressWarnings("ClassCanBeStatic") // A jqwik group is an inner class.
class FaultyTypeTest {
  private static class Contract extends MessageTypeContract {
    private final Fault fault;

    Contract(Fault fault) {
      this.fault = fault;
    }

    @Override
    protected HybridMethod solver() {
      return new HybridMethod().with(new FaultyType(fault));
    }

    @Override
    protected Message message() {
      return new Message(FaultyType.NAME, Map.of());
    }

    @Override
    protected List<String> convertsTo() {
      return List.of();
    }
  }

  @Group
  class WithoutAFault extends Contract {
    WithoutAFault() {
      super(Fault.NONE);
    }
  }

  @Example
  void aSignIsCaught() {
    assertCaught(Fault.SIGN, Contract::weakEdgesAreSolved);
  }

  @Example
  void aTransposedCouplingIsCaught() {
    assertThat(assertCaught(Fault.TRANSPOSED_K, Contract::theEstimateIsHonest))
        .contains("coupling: [[");
  }

  @Example
  void swappedTimesAreCaught() {
    assertCaught(Fault.SWAPPED_TIMES, Contract::theEstimateIsHonest);
  }

  @Example
  void aMissingConjugateIsCaught() {
    assertThat(assertCaught(Fault.MISSING_CONJUGATE, Contract::theEstimateIsHonest))
        .doesNotContain("field", "kicks");
  }

  @Example
  void aDroppedKickIsCaught() {
    assertThat(assertCaught(Fault.DROPPED_KICK, Contract::theEstimateIsHonest))
        .containsOnlyOnce("kicks")
        .doesNotContain("field");
  }

  @Example
  void aWrongRepeatIsCaught() {
    assertThat(assertCaught(Fault.WRONG_REPEAT, Contract::aCountEqualsItsCopies))
        .contains("count: 3");
  }

  @Example
  void aPhaseSlipIsCaught() {
    assertCaught(Fault.PHASE_SLIP, Contract::thePhaseIsContinuous);
  }

  @Example
  void anEstimateThatIsTooLowIsCaught() {
    assertCaught(Fault.LOW_ESTIMATE, Contract::theEstimateIsHonest);
  }

  /** Returns the message of the failure, a model of at most two entries that fails again. */
  private static String assertCaught(Fault fault, ObjLongConsumer<Contract> property) {
    Throwable failure =
        catchThrowable(() -> property.accept(new Contract(fault), Trials.chosenSeed()));
    assertThat(failure)
        .isInstanceOf(AssertionError.class)
        .hasMessageContaining("# quantumstar run model.yaml --method=hybrid,im ");
    Model model = ModelFile.parse(failure.getMessage()).build();
    assertThat(model.system().sites().map(Site::name).distinct()).hasSizeLessThanOrEqualTo(2);
    Row truth = firstRow(new TreeInfluenceMatrices(), model);
    Row row = firstRow(new Contract(fault).solver(), model);
    assertThat(row.logAmplitude().subtract(truth.logAmplitude()).abs())
        .isGreaterThan(3 * row.errorEstimate() + 1e-6);
    return failure.getMessage();
  }

  private static Row firstRow(Method method, Model model) {
    return method.solve(method.names(), model, Trials.defaultOptions()).rows().get(0);
  }
}
