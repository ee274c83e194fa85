package org.quantumstar.core.model;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The factors that a model's units give.
 *
 * @param length one of {@link #LENGTHS}, if the model has one
 * @param field one of {@link #FIELDS}, if the model has one
 */
record Scales(@Nullable Units units, @Nullable String length, @Nullable String field) {
  static final List<String> LENGTHS = List.of("nm", "angstrom");
  static final List<String> FIELDS = List.of("T", "mT", "G");

  private static final double[] ANGSTROMS = {10, 1};
  private static final double[] TESLAS = {1, 1e-3, 1e-4};

  /** μ₀ħ/4π in SI units, from CODATA 2018. */
  private static final double DIPOLAR = 1.00000000055e-7 * 1.054571817e-34;

  /** Returns the factor that turns a field or a coupling into radians per time unit. */
  double radiansPerTime() {
    return units == null ? 1 : units.radiansPerTime();
  }

  /** Returns the length unit in ångström. {@code user} is what needs it. */
  double angstroms(String user, Location place) {
    return ANGSTROMS[LENGTHS.indexOf(required(length, "length: angstrom", user, place))];
  }

  /** Returns the field unit in tesla. */
  double teslas(String user, Location place) {
    return TESLAS[FIELDS.indexOf(required(field, "field: mT", user, place))];
  }

  /** Returns the frequency unit in radians per second. */
  double radiansPerSecond(String user, Location place) {
    return new Units(required(units, "frequency: MHz, time: us", user, place).frequency(), "s")
        .radiansPerTime();
  }

  /** Returns the factor that turns γ/2π in MHz/T into the frequency unit per field unit. */
  double perMegahertzPerTesla(String user, Location place) {
    return 2e6 * Math.PI / radiansPerSecond(user, place) * teslas(user, place);
  }

  /** Returns μ₀ħ/4π, for γ/2π in MHz/T, lengths in the length unit and K in the frequency unit. */
  double dipolar(Location place) {
    double frequency = radiansPerSecond("'dipolar'", place);
    return DIPOLAR
        * Math.pow(2e6 * Math.PI, 2)
        / Math.pow(1e-10 * angstroms("'dipolar'", place), 3)
        / frequency;
  }

  private static <T> T required(@Nullable T unit, String example, String user, Location place) {
    if (unit == null) {
      throw new ModelException(
          place, user + " needs units: add to the model's 'units', for example, " + example);
    }
    return unit;
  }
}
