package org.quantumstar.bench.study;

import java.util.List;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.quantumstar.bench.plot.Point;

/**
 * The law y = prefactor · x^slope.
 *
 * @param prefactor its value at x = 1
 * @param slope its exponent
 */
record PowerLaw(double prefactor, double slope) {
  /** Fits log y against log x by least squares, over the points that have logarithms. */
  static PowerLaw fit(List<Point> points) {
    SimpleRegression line = new SimpleRegression();
    points.stream()
        .filter(point -> Double.isFinite(Math.log(point.x()) + Math.log(point.y())))
        .forEach(point -> line.addData(Math.log(point.x()), Math.log(point.y())));
    return new PowerLaw(Math.exp(line.getIntercept()), line.getSlope());
  }

  /** Returns the slope of a column's mean against another column. */
  static double slope(DataTable data, String x, String y) {
    return fit(data.curve(x, y)).slope();
  }

  /** Returns the statistics of the slopes that the seeds give one by one. */
  static SummaryStatistics slopesBySeed(DataTable data, String x, String y) {
    SummaryStatistics slopes = new SummaryStatistics();
    data.values("seed").forEach(seed -> slopes.addValue(slope(data.where("seed", seed), x, y)));
    return slopes;
  }

  /** Returns the law of a given slope through a point. */
  static PowerLaw through(Point point, double slope) {
    return new PowerLaw(point.y() / Math.pow(point.x(), slope), slope);
  }

  Point at(double x) {
    return new Point(x, prefactor * Math.pow(x, slope));
  }

  /** Returns the law's values at the x of each of some points. */
  List<Point> along(List<Point> points) {
    return points.stream().map(point -> at(point.x())).toList();
  }

  /**
   * Returns the x past which one curve stays below another, by interpolation of the logarithms. It
   * is NaN if the first ends above, and the least x if it is below throughout.
   */
  static double overtaking(List<Point> winner, List<Point> loser) {
    for (int k = winner.size() - 1; k >= 0; k--) {
      double behind = Math.log(winner.get(k).y() / loser.get(k).y());
      if (!(behind < 0)) {
        if (k == winner.size() - 1) {
          return Double.NaN;
        }
        double ahead = Math.log(loser.get(k + 1).y() / winner.get(k + 1).y());
        double from = winner.get(k).x();
        return from * Math.pow(winner.get(k + 1).x() / from, behind / (behind + ahead));
      }
    }
    return winner.isEmpty() ? Double.NaN : winner.get(0).x();
  }
}
