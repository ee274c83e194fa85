package org.quantumstar.oracles;

import java.util.List;
import java.util.stream.Stream;
import org.quantumstar.core.internal.support.ErrorText;
import org.quantumstar.core.method.Setting;
import org.quantumstar.oracles.internal.Oracle;
import org.quantumstar.oracles.internal.secular.SecularOracle;
import org.quantumstar.oracles.internal.spectral.AlignedOracle;
import org.quantumstar.oracles.internal.spectral.GaudinOracle;
import org.quantumstar.oracles.internal.spectral.KrylovOracle;
import org.quantumstar.oracles.internal.spectral.SchurOracle;
import org.quantumstar.oracles.internal.statevector.DrivenOracle;
import org.quantumstar.oracles.internal.statevector.MidpointRule;

/** The oracles, by the names that ask for them. */
final class OracleCatalogue {
  private static final String CHEAPEST = "exact";

  /** The one method here that is not exact, and so is never chosen for {@code exact}. */
  private static final Oracle MIDPOINT = new MidpointRule(ExactMethod.MIDPOINT_STEPS);

  /** From the most special to the most general. */
  private static final List<Oracle> ORACLES =
      List.of(
          new AlignedOracle(),
          new GaudinOracle(),
          new SecularOracle(),
          new SchurOracle(),
          new DrivenOracle("collective", true),
          new KrylovOracle(),
          new DrivenOracle("driven", false),
          MIDPOINT);

  private OracleCatalogue() {}

  static List<String> names() {
    return Stream.concat(Stream.of(CHEAPEST), ORACLES.stream().map(Oracle::name)).toList();
  }

  static List<Setting<?>> settings(String name) {
    return isExact(name) ? List.of() : List.of(ExactMethod.MIDPOINT_STEPS);
  }

  static boolean isExact(String name) {
    return !candidates(name).contains(MIDPOINT);
  }

  static List<Oracle> candidates(String name) {
    List<Oracle> named =
        ORACLES.stream()
            .filter(one -> name.equals(CHEAPEST) ? !one.equals(MIDPOINT) : one.name().equals(name))
            .toList();
    if (named.isEmpty()) {
      throw new IllegalArgumentException(
          "there is no oracle " + ErrorText.quote(name) + ErrorText.suggest(name, names()));
    }
    return named;
  }
}
