package example.client;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.complex.Complex;
import org.quantumstar.core.method.Method;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.method.Result;
import org.quantumstar.core.method.Row;
import org.quantumstar.core.method.Status;
import org.quantumstar.core.method.Support;
import org.quantumstar.core.model.Model;
import org.quantumstar.core.model.Spin;
import org.quantumstar.core.model.State;

/**
 * The closed form of a star with H = h Sᶻ + (1/d) Σ Sᶻ sᶻ, in which every spin starts along x. Its
 * return amplitude is A = cos(ht/2) cos(t/4d)^d.
 *
 * <p>It implements only what the first release required of a {@link Method}.
 */
final class IsingStar implements Method {
  static final String NAME = "ising";
  static final double FIELD = 0.7;

  /** Returns the star with d leaves, at the times 0.5 and 1. */
  static Model model(int d) {
    State alongX = State.along(1, 0, 0);
    return Model.builder()
        .parameter("d", d)
        .at(0.5, 1)
        .spin(Spin.named("hub").state(alongX).field(0, 0, FIELD))
        .spin(Spin.named("leaf").parent("hub").count("d").state(alongX).coupling("0", "0", "1/d"))
        .build();
  }

  static Complex logAmplitude(double d, double time) {
    return new Complex(
        Math.log(Math.cos(FIELD * time / 2)) + d * Math.log(Math.cos(time / (4 * d))));
  }

  /** Returns the hub's ⟨Sˣ⟩ = ½ cos(ht) cos(t/2d)^d. */
  static double spinX(double d, double time) {
    return Math.cos(FIELD * time) * Math.pow(Math.cos(time / (2 * d)), d) / 2;
  }

  @Override
  public List<String> names() {
    return List.of(NAME);
  }

  @Override
  public Support support(String name, Model model, Options options) {
    return model.parameters().containsKey("d")
        ? Support.at(1)
        : Support.refused("the model has no parameter d");
  }

  @Override
  public Result solve(List<String> names, Model model, Options options) {
    List<Row> rows = new ArrayList<>();
    for (double time : model.times()) {
      rows.add(Row.of(time, NAME, logAmplitude(model.spinCount() - 1, time), 0, Status.OK));
    }
    return Result.of(model, options, rows, Map.of(NAME, "closed form"));
  }
}
