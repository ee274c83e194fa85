package org.quantumstar.bench.plot;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.quantumstar.bench.report.FitTable;
import org.quantumstar.core.fit.DecayFit;
import org.quantumstar.core.model.Feature;
import org.quantumstar.core.model.Model;
import org.quantumstar.core.model.Site;

/** Chooses the panels of an observation's figure, so that its space goes to the signal. */
public final class SignalPanels {
  /** The labels of the panels of ⟨S⟩. */
  public static final List<String> SPIN = List.of("<Sx>", "<Sy>", "<Sz>");

  /** The label of the panel of the coherence. */
  public static final String COHERENCE = "coherence";

  /** The label of the panel of the purity. */
  static final String PURITY = "purity";

  private final Map<String, DoubleSummaryStatistics> ranges;
  private final double resolution;
  private final List<String> shown;
  private final List<String> zero;

  /**
   * Chooses among some panels.
   *
   * @param ranges by label, in order, the values that each would show. ⟨S⟩ and the coherence must
   *     be among them.
   * @param levels the {@link #reportedLevels}
   * @param epsilon the largest error that is ok. What stays within a tenth of it is flat.
   * @param isFitted whether the coherence is fitted, and so must be shown
   */
  public SignalPanels(
      Map<String, DoubleSummaryStatistics> ranges, int levels, double epsilon, boolean isFitted) {
    this.ranges = ranges;
    resolution = Math.min(0.01, epsilon) / 10;
    // In a weak signal, such as that of a warm root, only what is weaker still counts as zero.
    double signal = SPIN.stream().mapToDouble(this::size).max().orElseThrow();
    double least = Math.min(resolution, Math.max(1e-12, signal / 100));
    shown = new ArrayList<>(ranges.keySet());
    zero =
        new ArrayList<>(
            shown.stream()
                .filter(label -> !label.equals(COHERENCE) && size(label) <= least)
                .toList());
    if (zero.size() == shown.size() - 1) {
      zero.clear();
    }
    shown.removeAll(zero);
    boolean onlyDephases = isConstant("<Sz>") && !isConstant(COHERENCE);
    if (!onlyDephases && !isFitted) {
      shown.remove(COHERENCE);
    } else if (zero.contains("<Sy>") && range("<Sx>").getMin() >= -least) {
      shown.remove("<Sx>"); // It is half the coherence.
    }
    if (onlyDephases && levels == 2) {
      shown.remove(PURITY); // It then follows from the coherence.
    }
  }

  private DoubleSummaryStatistics range(String label) {
    return Objects.requireNonNull(ranges.get(label));
  }

  private double size(String label) {
    return Math.max(range(label).getMax(), -range(label).getMin());
  }

  private boolean isConstant(String label) {
    return range(label).getMax() - range(label).getMin() <= resolution;
  }

  /** Returns the labels of the panels to draw, in order. */
  public List<String> shown() {
    return shown;
  }

  /** Names the panels that were left out as zero, in a chart's legend. */
  public void explain(Chart chart) {
    if (!zero.isEmpty()) {
      String names = zero.size() > 4 ? zero.size() + " values" : String.join(", ", zero);
      chart.add("flat at zero, and not drawn: " + names, SeriesStyle.NONE, List.of());
    }
  }

  /** Draws a fit between two times, or says in the legend that it was refused. */
  public static void addFit(
      Chart chart,
      String curve,
      SeriesStyle style,
      DecayFit fit,
      Model model,
      double from,
      double to) {
    if (fit.verdict() == DecayFit.Verdict.REFUSED) {
      chart.add("no fit of " + curve, SeriesStyle.NONE, List.of());
      return;
    }
    int steps = 200;
    List<Point> points =
        IntStream.rangeClosed(0, steps)
            .mapToDouble(k -> from + (to - from) * k / steps)
            .mapToObj(time -> new Point(time, fit.valueAt(time)))
            .toList();
    chart.add("fit of " + curve + ": " + FitTable.legend(fit, model), style.fitted(), points);
  }

  /**
   * Returns the most levels that values may refer to: a qubit's two, or else 2S + 1.
   *
   * @param spins those that were asked for, or none for the root
   */
  public static int reportedLevels(Model model, List<String> spins) {
    List<Site> read = new ArrayList<>(List.of(model.system().root()));
    if (!spins.isEmpty() && model.system().features().contains(Feature.HIGHER_SPINS)) {
      model
          .system()
          .walk(
              (siblings, size, parents) ->
                  siblings
                      .distinct()
                      .max(Comparator.comparingInt(Site::dimension))
                      .ifPresent(read::add));
    }
    return read.stream()
        .mapToInt(site -> site.qubitLevels().isEmpty() ? site.dimension() : 2)
        .max()
        .orElseThrow();
  }
}
