package org.quantumstar.bench.study;

import java.util.List;
import org.quantumstar.bench.plot.Chart;
import org.quantumstar.bench.plot.Picture;
import org.quantumstar.bench.plot.Plate;
import org.quantumstar.bench.plot.Point;

/** A static star of seven different leaves, followed until the series stops improving. */
final class StaticStudy implements Study {
  @Override
  public String name() {
    return "static";
  }

  @Override
  public String about() {
    return "An inhomogeneous static star, where G1 falls behind L0 late.";
  }

  @Override
  public Data measure(Lab lab) {
    return lab.levels(Line.EMPTY, lab.model("static").build());
  }

  @Override
  public List<Quantity> findings(Data data) {
    Data trusted = data.where("status", "ok");
    return List.of(
        new Quantity("g1_behind_l0_time", crossing(data)),
        new Quantity("g1_last_ok_time", Level.G1.in(trusted).statistics("time").getMax()),
        new Quantity("largest_ok_error", trusted.statistics("error").getMax()));
  }

  /** Returns the first time at which G1 errs by more than L0, or NaN if it never does. */
  private static double crossing(Data data) {
    List<Point> classical = Level.L0.in(data).curve("time", "error");
    List<Point> corrected = Level.G1.in(data).curve("time", "error");
    for (int k = 1; k < classical.size(); k++) {
      if (corrected.get(k).y() > classical.get(k).y()) {
        return corrected.get(k).x();
      }
    }
    return Double.NaN;
  }

  @Override
  public Picture figure(Data data) {
    Chart errors = Charts.errors("True errors", data, 1e-6).level("ε = 0.1", Horizon.EPSILON);
    if (!Double.isNaN(crossing(data))) {
      errors.upright("G1 falls behind L0", crossing(data));
    }
    return Plate.of(2, Charts.modulus("A static star, d = 7", data), errors);
  }
}
