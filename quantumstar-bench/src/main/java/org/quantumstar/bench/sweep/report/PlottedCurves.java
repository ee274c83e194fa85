package org.quantumstar.bench.sweep.report;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.quantumstar.bench.report.Curve;
import org.quantumstar.bench.report.Provenance;
import org.quantumstar.bench.report.Text;
import org.quantumstar.bench.sweep.ParameterGrid;
import org.quantumstar.bench.sweep.SweepAxis;
import org.quantumstar.bench.sweep.SweepPoint;
import org.quantumstar.core.model.Model;

/**
 * Which points, methods and spins of a sweep a figure draws, and on which curve. There are few of
 * each.
 */
final class PlottedCurves {
  static final int MOST_CURVES = 6;
  static final int MOST_PLACES = 400;

  /** Spins may take as many curves as there are colours. */
  private static final int MOST_CURVES_OF_SPINS = 9;

  private final @Nullable SweepAxis along;
  private final List<String> allMethods;
  private List<String> methods = List.of();
  private List<String> spins = List.of();
  private int allSpins;
  private final Set<String> places = new HashSet<>();
  private final Set<String> families = new HashSet<>();
  private final int allFamilies;
  private final Model sample;

  /**
   * Chooses the curves.
   *
   * @param along the swept name on the x axis, or null if the time is
   * @param sample the model of some point, for its units
   */
  PlottedCurves(
      ParameterGrid grid, @Nullable SweepAxis along, List<String> allMethods, Model sample) {
    this.along = along;
    this.sample = sample;
    this.allMethods = allMethods;
    List<SweepAxis> others = new ArrayList<>(grid.axes());
    if (along != null) {
      others.remove(along);
      List<String> values = along.values();
      ParameterGrid.spread(values.size(), MOST_PLACES).forEach(k -> places.add(values.get(k)));
    }
    ParameterGrid rest = new ParameterGrid(others, 0, 1);
    allFamilies = rest.size();
    ParameterGrid.spread(allFamilies, MOST_CURVES)
        .forEach(k -> families.add(family(rest.point(k))));
  }

  /** Chooses among the spins of the first point that has any, and then among the methods. */
  void chooseAmong(Collection<Curve> curves) {
    if (allSpins > 0 || curves.isEmpty()) {
      return;
    }
    List<String> all = curves.stream().map(Curve::spin).distinct().toList();
    allSpins = all.size();
    spins =
        ParameterGrid.spread(allSpins, Math.max(1, MOST_CURVES_OF_SPINS / families.size()))
            .mapToObj(all::get)
            .toList();
    long each = (long) allFamilies * allSpins;
    boolean allFit = each == 1 || each * allMethods.size() <= MOST_CURVES;
    methods = allFit ? allMethods : allMethods.subList(allMethods.size() - 1, allMethods.size());
  }

  /** Returns the numeric swept name with the most values, if one has several. */
  static Optional<SweepAxis> longestAxis(ParameterGrid grid) {
    return grid.axes().stream()
        .filter(axis -> axis.values().size() > 1 && axis.isNumeric())
        .max(Comparator.comparingInt(axis -> axis.values().size()));
  }

  /** Returns a swept name, with its unit if the model tells it. */
  static String label(String name, Model sample) {
    return Text.printable(name) + unit(name, sample).map(unit -> " (" + unit + ")").orElse("");
  }

  private static Optional<String> unit(String name, Model sample) {
    return sample.parameters().containsKey(name) ? sample.parameterUnit(name) : Optional.empty();
  }

  /** Names a point's family: the swept values that are the same along its curve. */
  private String family(SweepPoint point) {
    return point.values().entrySet().stream()
        .filter(one -> along == null || !one.getKey().equals(along.name()))
        .map(
            one ->
                one.getKey()
                    + " = "
                    + one.getValue()
                    + unit(one.getKey(), sample).map(unit -> " " + unit).orElse(""))
        .collect(Collectors.joining(", "));
  }

  /** Returns the name of the curve on which a result at a point is drawn, if it is. */
  Optional<String> curve(SweepPoint point, Curve curve) {
    String family = family(point);
    boolean isDrawn =
        methods.contains(curve.method())
            && spins.contains(curve.spin())
            && families.contains(family)
            && (along == null || places.contains(point.values().get(along.name())));
    return isDrawn
        ? Optional.of(family.isEmpty() ? curve.name() : curve.name() + ", " + family)
        : Optional.empty();
  }

  boolean isAgainstTime() {
    return along == null;
  }

  /** Returns a point's swept value on the x axis, which must not be the time. */
  double place(SweepPoint point) {
    return Double.parseDouble(
        Objects.requireNonNull(point.values().get(Objects.requireNonNull(along).name())));
  }

  String xLabel() {
    return along == null ? Provenance.timeLabel(sample) : label(along.name(), sample);
  }

  /** Returns the end of a title, which says so if curves are left out. */
  String remark() {
    return (allFamilies > MOST_CURVES ? "; " + MOST_CURVES + " of " + allFamilies + " curves" : "")
        + (allSpins > spins.size() ? "; " + spins.size() + " of " + allSpins + " spins" : "");
  }
}
