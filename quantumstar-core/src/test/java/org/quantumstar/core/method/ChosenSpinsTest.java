package org.quantumstar.core.method;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleBiFunction;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;
import org.quantumstar.core.model.Model;
import org.quantumstar.core.model.ModelException;
import org.quantumstar.core.model.Site;
import org.quantumstar.core.model.file.ModelFile;

/** How {@link Observers} reads spins through observers that know only the root, or any spin. */
class ChosenSpinsTest {
  private static final String TREE =
      """
      time: {at: [1, 2]}
      spins:
        - {name: hub, state: up}
        - {name: arm, parent: hub, count: 4, where: abs(index - 2), let: {a: index}, state: up, field: [0.01*a, 0, 0], coupling: 1}
        - {name: leaf, parent: arm, count: 1 + a, state: up, field: [0.01*a, 0.1, 0], coupling: 1}
        - {name: same, parent: hub, count: 3, state: up, field: [0.2, 0, 0], coupling: 1}
        - {name: below, parent: same, count: 2, state: up, field: [0.3, 0.01*index, 0], coupling: 1}
      """;

  /**
   * Reports the root's field as its ⟨S⟩, with an estimate that depends on the spin and the time.
   */
  private static class FieldReader implements Observer {
    final List<String> read = new ArrayList<>();
    private final String name;
    private final double cost;
    private final ToDoubleBiFunction<Site, Double> estimate;

    FieldReader(String name, double cost, ToDoubleBiFunction<Site, Double> estimate) {
      this.name = name;
      this.cost = cost;
      this.estimate = estimate;
    }

    @Override
    public List<String> names() {
      return List.of(name);
    }

    @Override
    public Support support(String any, Model model, Options options) {
      return Support.at(cost);
    }

    @Override
    public Observation observe(List<String> names, Model model, Options options) {
      return of(model.system().root(), model, options);
    }

    final Observation of(Site site, Model model, Options options) {
      read.add(site + " at " + Arrays.toString(model.times()));
      double[] field = new double[3];
      site.values().field(0, field);
      List<Reading> rows =
          Arrays.stream(model.times())
              .mapToObj(
                  time ->
                      Reading.of(
                          time,
                          name,
                          new Vector3D(field),
                          Map.of(),
                          estimate.applyAsDouble(site, time),
                          options))
              .toList();
      return Observation.of(model, options, rows, Map.of(name, name));
    }
  }

  private static final class OnePass extends FieldReader implements AnySpinObserver {
    int passes;

    OnePass(String name, double cost) {
      super(name, cost, (site, time) -> 0);
    }

    @Override
    public List<Observation> observe(
        List<String> names, Model model, Options options, List<Site> spins) {
      passes++;
      assertThat(model.system().sites()).containsAll(spins);
      return spins.stream().map(spin -> of(spin, model, options)).toList();
    }
  }

  private final FieldReader plain = new FieldReader("field", 1, (site, time) -> 0);

  private static Observation observe(
      Observers observers, String name, String model, String... spins) {
    return observers.solve(
        List.of(name),
        ModelFile.parse(model).build(),
        Options.defaults().withSpins(List.of(spins)));
  }

  private Observation observe(String... spins) {
    return observe(Observers.of(plain), "field", TREE, spins);
  }

  @Test
  void allListsEverySpinAndSolvesIdenticalOnesOnce() {
    Observation all = observe("all", "arm:1");
    assertThat(String.join(" ", all.spins()))
        .isEqualTo(
            "hub:0 arm:0 arm:1 arm:3 same:0 same:1 same:2 arm:0/leaf:0 arm:1/leaf:0 arm:1/leaf:1"
                + " arm:3/leaf:0 arm:3/leaf:1 arm:3/leaf:2 arm:3/leaf:3"
                + " same:0/below:0 same:0/below:1 same:1/below:0 same:1/below:1 same:2/below:0 same:2/below:1");
    assertThat(plain.read).hasSize(1 + 3 + 1 + 3 + 2);
    assertThat(all.rows().stream().map(Reading::time)).hasSize(40).isSorted();
    assertThat(all.rows("field", "arm:3/leaf:2").get(1).spin())
        .isEqualTo(new Vector3D(0.03, 0.1, 0));
    for (String label : all.spins()) {
      assertThat(observe(label).rows().get(0).spin())
          .as(label)
          .isEqualTo(all.rows("field", label).get(0).spin());
    }
  }

  @Test
  void aMeanCountsEveryCopyUnderEveryParent() {
    Reading mean = observe("leaf").rows().get(0);
    assertThat(mean.label()).isEqualTo("leaf");
    assertThat(mean.spin().getX()).isCloseTo((2 * 0.01 + 4 * 0.03) / 7, within(1e-15));
    assertThat(mean.purity()).isCloseTo(0.52 + 2 * (2 * 1e-4 + 4 * 9e-4) / 7, within(1e-15));
    assertThat(observe("below").rows().get(0).spin().getY()).isCloseTo(0.005, within(1e-15));
  }

  @Test
  void aMeanHasTheMeanEstimateUnlessACopyHasFailed() {
    String star =
        "time: {at: [1, 2]}\nspins: [{name: hub, state: up}, {name: leaf, parent: hub, count: 20, state: up, coupling: index}]";
    Observer doubtful =
        new FieldReader("field", 1, (site, time) -> site.index() == 7 ? 0.08 * time : 0);
    List<Reading> rows = observe(Observers.of(doubtful), "field", star, "leaf").rows();
    assertThat(rows.get(0).errorEstimate()).isCloseTo(0.08 / 20, within(1e-15));
    assertThat(rows.get(1).errorEstimate()).isCloseTo(0.5 / 20, within(1e-15));
    assertThat(rows).extracting(Reading::status).containsExactly(Status.OK, Status.UNCONTROLLED);
  }

  @Test
  void aLabelNeedsOnlyTheParentsThatMakeADifference() {
    assertThat(observe("below:1", "leaf:3,same:2").rows().subList(0, 3))
        .extracting(Reading::spin)
        .containsExactly(
            new Vector3D(0.3, 0.01, 0), new Vector3D(0.03, 0.1, 0), new Vector3D(0.2, 0, 0));
  }

  @Test
  void aBadLabelIsExplained() {
    Map.of(
            "lef", "did you mean 'leaf'?",
            "arm:2", "from 0 to 3, with gaps; did you mean 'arm:1'?",
            "same:3", "the indices of 'same' run from 0 to 2",
            "hub:1", "'hub' has only the index 0",
            "leaf:0", "name the parent too, as in 'arm:0/leaf:0'",
            "arm:0/leaf:1", "there is no spin 'arm:0/leaf:1'",
            "same:3/below:0", "there is no spin",
            "arm:-1", "a whole number from 0, as in 'arm:0'",
            "3", "NAME:INDEX",
            "all:0", "takes no index")
        .forEach(
            (label, words) ->
                assertThatExceptionOfType(ModelException.class)
                    .isThrownBy(() -> observe(label))
                    .withMessageContaining(words));
  }

  @Test
  void anAbsurdCountIsRefusedAtOnce() {
    String star =
        "time: {at: [1]}\nspins: [{name: hub, state: up}, {name: leaf, parent: hub, count: %s, state: up, coupling: %s}]";
    Observers observers = Observers.of(plain);
    assertThat(
            observe(observers, "field", star.formatted("1e12", "1"), "leaf", "leaf:999999999999")
                .rows())
        .hasSize(2);
    assertThat(plain.read).hasSize(1);
    assertThatExceptionOfType(UnsupportedModelException.class)
        .isThrownBy(() -> observe(observers, "field", star.formatted("1e12", "1"), "all"))
        .withMessageContaining("at most 2000000 can be read");
    assertThatExceptionOfType(UnsupportedModelException.class)
        .isThrownBy(() -> observe(observers, "field", star.formatted("10001", "index"), "leaf"))
        .withMessageContaining("once for each spin");
  }

  @Test
  void anObserverByItselfDoesNotIgnoreTheRequest() {
    assertThatIllegalArgumentException()
        .isThrownBy(
            () ->
                plain.observe(
                    List.of("field"),
                    ModelFile.parse(TREE).build(),
                    Options.defaults().withSpins(List.of("all"))))
        .withMessageContaining("Observers");
  }

  @Test
  void onePassTakesOverWhereItIsCheaper() {
    OnePass once = new OnePass("field", 5);
    Observers both = Observers.of(plain, once);
    observe(both, "field", TREE, "arm");
    assertThat(once.passes).isZero();
    List<Vector3D> found =
        observe(both, "field", TREE, "all").rows().stream().map(Reading::spin).toList();
    assertThat(once.passes).isOne();
    assertThat(found).isEqualTo(observe("all").rows().stream().map(Reading::spin).toList());
    Options options = Options.defaults().withSpins(List.of("arm"));
    assertThat(both.cost("field", ModelFile.parse(TREE).build(), options)).isEqualTo(3);
  }

  @Test
  void aSequenceIsSolvedTimeByTimeForAllSpinsAtOnce() {
    OnePass once = new OnePass("field", 1);
    Observation found =
        observe(
            Observers.of(once),
            "field",
            TREE.replace("name: hub,", "name: hub, sequence: hahn,"),
            "arm:3",
            "same");
    assertThat(once.passes).isEqualTo(2);
    assertThat(found.rows())
        .extracting(row -> row.time() + " " + row.label() + " " + row.spin().getX())
        .containsExactly("1.0 arm:3 0.03", "1.0 same 0.2", "2.0 arm:3 0.03", "2.0 same 0.2");
  }

  @Test
  void autoGoesOnOnlyForTheSpinsAndTimesThatAreNotOk() {
    FieldReader cheap =
        new FieldReader("cheap", 1, (site, time) -> site.index() == 3 && time > 1 ? 0.05 : 0);
    OnePass dear = new OnePass("dear", 100);
    Observation found =
        observe(Observers.of(dear, cheap), Solvers.AUTO, TREE, "arm:1", "arm:3", "arm");
    assertThat(dear.read).containsExactly("arm:3 at [2.0]");
    assertThat(found.rows())
        .allMatch(row -> row.status() == Status.OK)
        .extracting(Reading::solver)
        .containsExactly("cheap", "cheap", "cheap", "cheap", "dear", "cheap+dear");
  }
}
