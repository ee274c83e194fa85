package org.quantumstar.bench.study;

import java.util.List;
import org.quantumstar.bench.plot.FigureGrid;
import org.quantumstar.bench.plot.Picture;
import org.quantumstar.bench.plot.Point;

/** The homogeneous star with aligned leaves, through its first revival. */
final class AlignedStudy implements Study {
  private static final int LEAVES = 24;

  /** The paper's revival time. */
  private static final double REVIVAL = 4 * Math.PI * LEAVES / (LEAVES + 1);

  @Override
  public DataTable measure(StudyContext context) {
    DataRow star = DataRow.EMPTY.with("d", LEAVES);
    return context.levels(star, context.model("aligned", star).end(16).samples(321).build());
  }

  @Override
  public void summarise(DataTable data, StudyFindings findings) {
    findings.add("revival_time", REVIVAL, revival(data.of("exact")));
    for (HierarchyLevel level : HierarchyLevel.values()) {
      findings.add(level.key("revival_time"), revival(level.in(data)));
    }
  }

  /** Returns the first maximum of |A| after t = 0, from a parabola through three samples. */
  private static double revival(DataTable trace) {
    List<Point> points = trace.curve("time", "log_abs");
    for (int k = 1; k + 1 < points.size(); k++) {
      double rise = points.get(k).y() - points.get(k - 1).y();
      double fall = points.get(k).y() - points.get(k + 1).y();
      if (rise > 0 && fall >= 0) {
        double step = points.get(k + 1).x() - points.get(k).x();
        return points.get(k).x() + step / 2 * (rise - fall) / (rise + fall);
      }
    }
    return Double.NaN;
  }

  @Override
  public Picture figure(DataTable data) {
    String revival = "4πd/(d + 1)";
    return FigureGrid.of(
        2,
        Charts.modulus("Aligned leaves, d = " + LEAVES, data).verticalLine(revival, REVIVAL),
        Charts.errors("True errors", data, 1e-7).verticalLine(revival, REVIVAL));
  }
}
