package example.client;

import com.google.inject.Guice;
import com.google.inject.Injector;
import com.google.inject.multibindings.Multibinder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.math3.complex.Complex;
import org.quantumstar.core.CoreModule;
import org.quantumstar.core.hierarchy.Diagnosis;
import org.quantumstar.core.hierarchy.StarHierarchy;
import org.quantumstar.core.hierarchy.StarObserver;
import org.quantumstar.core.hierarchy.WeakStar;
import org.quantumstar.core.method.Method;
import org.quantumstar.core.method.Methods;
import org.quantumstar.core.method.Observation;
import org.quantumstar.core.method.Observers;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.method.Reading;
import org.quantumstar.core.method.Result;
import org.quantumstar.core.method.Row;
import org.quantumstar.core.method.UnsupportedModelException;
import org.quantumstar.core.model.Distribution;
import org.quantumstar.core.model.Formula;
import org.quantumstar.core.model.Model;
import org.quantumstar.core.model.ModelException;
import org.quantumstar.core.model.Spin;
import org.quantumstar.core.model.State;
import org.quantumstar.core.model.file.ModelFile;
import org.quantumstar.oracles.ExactMethod;
import org.quantumstar.oracles.ExactObserver;
import org.quantumstar.oracles.OraclesModule;
import org.quantumstar.tensornet.InfluenceMatrixMethod;
import org.quantumstar.tensornet.SlicedStar;
import org.quantumstar.tensornet.TemporalMpo;
import org.quantumstar.tensornet.TensornetModule;
import org.quantumstar.trees.HybridMethod;
import org.quantumstar.trees.TreeHierarchy;
import org.quantumstar.trees.TreesModule;

/**
 * A user's program, which is compiled against each release and run with the present libraries. It
 * may use only the API of the first release. A wrong value ends it with an {@link AssertionError}.
 */
public final class Client {
  private static final Options OPTIONS = Options.defaults().withThreads(1).withEpsilon(1e-3);
  private static final int LEAVES = 8;
  private static final Model ISING = IsingStar.model(LEAVES);

  private static final String TREE =
      """
      parameters: {branches: 5}
      time: {at: [1]}
      spins:
        - name: root
          state: {theta: 0.9, phi: 0}
          field: [0.2*sin(3*t), 0, 0.3]
        - name: branch
          parent: root
          count: branches
          state: {theta: 1.2, phi: 2}
          coupling: 0.1
        - name: leaf
          parent: branch
          count: 2
          state: up
          coupling: [0.1, 0.1, 0.2]
      """;

  private Client() {}

  /** Runs every check. */
  public static void main(String[] args) throws IOException {
    amplitudes(
        Methods.of(
            new StarHierarchy(), new ExactMethod(), new InfluenceMatrixMethod(), new IsingStar()));
    expectationValues(Observers.of(new StarObserver(), new ExactObserver()));

    Injector injector =
        Guice.createInjector(
            new CoreModule(),
            new OraclesModule(),
            new TensornetModule(),
            new TreesModule(),
            binder ->
                Multibinder.newSetBinder(binder, Method.class)
                    .addBinding()
                    .toInstance(new IsingStar()));
    amplitudes(injector.getInstance(Methods.class));
    expectationValues(injector.getInstance(Observers.class));

    drivenStar();
    treeFromFile();
    temporalMpo();
    weakStar();
    refusals();
  }

  private static void amplitudes(Methods methods) {
    Result result = methods.solve(List.of("g2", "exact", "im", IsingStar.NAME), ISING, OPTIONS);
    agree(result, "exact", result, IsingStar.NAME, 1e-9);
    agree(result, "g2", result, IsingStar.NAME, 1e-5);
    agree(result, "im", result, IsingStar.NAME, 1e-5);
  }

  private static void expectationValues(Observers observers) {
    Observation observation = observers.solve(List.of("g2", "exact"), ISING, OPTIONS);
    require("two readings by each of two observers", observation.rows().size() == 4);
    for (Reading reading : observation.rows()) {
      double error = reading.spin().getX() - IsingStar.spinX(LEAVES, reading.time());
      small("Sx by " + reading.method(), error, reading.method().equals("exact") ? 1e-9 : 1e-5);
    }
  }

  private static void drivenStar() {
    Formula zero = Formula.of(0);
    Formula ramp = Formula.ofTime(t -> t < 0.5 ? 0.6 * t : 0, 0.5);
    Model model =
        Model.builder()
            .at(1)
            .seed(1)
            .spin(Spin.named("hub").state(State.angles(0.9, 0.3)).field(ramp, zero, zero))
            .spin(
                Spin.named("leaf")
                    .parent("hub")
                    .count(6)
                    .random("j", Distribution.normal(1, 0.2))
                    .state(State.UP)
                    .coupling("j/6"))
            .build();
    Result levels = new StarHierarchy().solve(Diagnosis.LEVELS, model, OPTIONS);
    Result exact = new ExactMethod().solve(List.of("exact"), model, OPTIONS);
    agree(levels, "g2", exact, "exact", 1e-4);

    Diagnosis.Point point = Diagnosis.of(levels).points().get(0);
    double trueError = levels.rows("l0").get(0).distanceTo(exact.rows().get(0));
    require("l0 is outside epsilon", trueError > OPTIONS.epsilon());
    require("the diagnosis asks for g1", point.level().orElseThrow().equals("g1"));
    require("the diagnosis covers the error of l0", point.error("l0") > trueError / 2);
  }

  private static void treeFromFile() throws IOException {
    Path file = Files.writeString(Files.createTempFile("tree", ".yaml"), TREE);
    try {
      require("the file has 16 spins", ModelFile.read(file).spinCount() == 16);
      Model model = ModelFile.load(file).set("branches", 2).build();
      Result exact = new ExactMethod().solve(List.of("exact"), model, OPTIONS);
      agree(new TreeHierarchy().solve(List.of("g2"), model, OPTIONS), "g2", exact, "exact", 1e-5);
      Result hybrid =
          new HybridMethod().solve(List.of("hybrid"), model, OPTIONS.with("target", "1e-4"));
      agree(hybrid, "hybrid", exact, "exact", 1e-4);
    } finally {
      Files.delete(file);
    }
  }

  /** All terms of the Ising star commute, so slicing it makes no error. */
  private static void temporalMpo() {
    SlicedStar star = SlicedStar.of(ISING, OPTIONS.with(InfluenceMatrixMethod.SLICES, 4));
    TemporalMpo bath =
        star.leaf("leaf", 0).power(LEAVES - 1, 16, 0).times(star.leaf("leaf", 1), 16, 0);
    near("the closed MPO", star.close(bath), IsingStar.logAmplitude(LEAVES, 1), 1e-9);
    require("the first tensor is not empty", bath.tensor(0).length() > 0);
  }

  /**
   * A leaf along x with no field of its own has no mean sᶻ, so the hub feels only its own field.
   */
  private static void weakStar() {
    WeakStar star = WeakStar.of(ISING, 1, OPTIONS);
    near("B_eff", star.effectiveField(0.5).get(2), new Complex(IsingStar.FIELD), 1e-9);
    near(
        "the hub's amplitude",
        star.hub().amplitude(),
        new Complex(Math.cos(IsingStar.FIELD / 2)),
        1e-9);
    near("a leaf's weak sx", star.leaf("leaf", 3).mean(0.5).get(0), new Complex(0.5), 1e-9);
  }

  private static void refusals() {
    Model lone = Model.builder().at(1).spin(Spin.named("hub").state(State.UP)).build();
    throwsA(
        UnsupportedModelException.class,
        () -> Methods.of(new IsingStar()).solve(List.of(IsingStar.NAME), lone, OPTIONS));
    throwsA(
        ModelException.class,
        () -> lone.toBuilder().spin(Spin.named("leaf").parent("absent").state(State.UP)).build());
  }

  private static void agree(
      Result result, String method, Result reference, String referenceMethod, double tolerance) {
    List<Row> rows = result.rows(method);
    require("a row at each time by " + method, rows.size() == result.model().times().length);
    for (int i = 0; i < rows.size(); i++) {
      Complex expected = reference.rows(referenceMethod).get(i).logAmplitude();
      near("log A by " + method, rows.get(i).logAmplitude(), expected, tolerance);
    }
  }

  private static void near(String what, Complex actual, Complex expected, double tolerance) {
    small(what, actual.subtract(expected).abs(), tolerance);
  }

  private static void small(String what, double error, double tolerance) {
    require(
        what + " is within " + tolerance + " (its error is " + error + ")",
        Math.abs(error) <= tolerance);
  }

  private static void throwsA(Class<? extends RuntimeException> type, Runnable action) {
    try {
      action.run();
    } catch (RuntimeException e) {
      require(e + " is a " + type.getSimpleName(), type.isInstance(e));
      return;
    }
    throw new AssertionError("expected a " + type.getSimpleName());
  }

  private static void require(String claim, boolean holds) {
    if (!holds) {
      throw new AssertionError("expected that " + claim);
    }
  }
}
