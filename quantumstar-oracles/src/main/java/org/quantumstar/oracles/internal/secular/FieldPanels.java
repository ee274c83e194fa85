package org.quantumstar.oracles.internal.secular;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.quantumstar.core.internal.linalg.ComplexMatrix;
import org.quantumstar.core.internal.support.ErrorText;
import org.quantumstar.core.model.Segment;
import org.quantumstar.core.model.Site;
import org.quantumstar.core.model.SiteValues;
import org.quantumstar.oracles.internal.NotApplicableException;

/**
 * Cuts the field on one spin into panels, and hands the evolution on each panel to a {@link
 * Receiver}. Not thread-safe.
 */
final class FieldPanels {
  static final int MOST_PANELS = 4_000_000;

  /**
   * Evolves a spin between two offsets on a segment. Arrays have one entry per root level, and are
   * reused. {@code fitError} is the error in the state that the fit of the field causes.
   */
  interface Receiver {

    /** Takes constant fields. */
    void rotate(double[][] fields, double fitError, int segment, double from, double to);

    /** Takes propagators in a variable that runs from −1 to 1 between the offsets. */
    void rotate(PropagatorSeries[] series, double fitError, int segment, double from, double to);
  }

  /** As {@link Receiver}, for a leaf of any spin. */
  interface MatrixReceiver {
    void evolve(Eigenbasis[] bases, double fitError, int segment, double from, double to);

    void evolve(MatrixSeries[] series, double fitError, int segment, double from, double to);
  }

  /** As {@link Receiver}, for what solves a leaf's equation itself. */
  interface HamiltonianReceiver {
    /** Takes the G of a kick exp(−iG). */
    void kick(ComplexMatrix generator, int segment);

    /**
     * Takes each level's coefficients of the powers of a variable that runs from −1 to 1 between
     * the offsets. Returns false if the panel is too long.
     */
    boolean evolve(
        List<List<ComplexMatrix>> hamiltonians,
        double fitError,
        int segment,
        double from,
        double to);
  }

  /** Crosses a fitted panel, and returns true, unless a series fails to converge. */
  private interface Crossing {
    boolean cross(double from, double to);
  }

  private final ConservedAxis conserved;
  private final List<Segment> segments;
  private final int[] signs;
  private final double[][] fields;
  private final PropagatorSeries[] series;
  private final FieldPanel fieldPanel = new FieldPanel(FieldPanel.FIELD_PARTS);
  private final FieldPanel matrixPanel = new FieldPanel(LeafOperators.PARTS);

  /** The length of the last spin's first panel, which is a good guess for the next spin's. */
  private double firstPanel = Double.POSITIVE_INFINITY;

  /** Takes the levels in which the root starts, as ±1. */
  FieldPanels(ConservedAxis conserved, List<Segment> segments, int[] signs) {
    this.conserved = conserved;
    this.segments = segments;
    this.signs = signs;
    fields = new double[signs.length][3];
    series = new PropagatorSeries[signs.length];
    Arrays.setAll(series, level -> new PropagatorSeries());
  }

  /** Evolves a receiver through the whole window, in the fields of a spin ½. */
  void rotate(Site site, SiteValues values, Receiver receiver) {
    FieldPanel.Source source = conserved.source(site, values);
    boolean driven = site.isDriven();
    for (int index = 0; index < segments.size(); index++) {
      Segment segment = segments.get(index);
      if (driven && !segment.isKick()) {
        int at = index;
        drive(site, source, fieldPanel, index, (from, to) -> cross(receiver, at, from, to));
      } else {
        fieldPanel.hold(source, segment);
        rotateSteadily(receiver, index, 0, segment.length());
      }
    }
  }

  /** Does the same for any leaf. A static one is diagonalised once for each root level. */
  void evolve(Site leaf, SiteValues values, MatrixReceiver receiver) {
    LeafOperators operators = LeafOperators.of(leaf);
    FieldPanel.Source source = operators.source(conserved, leaf, values);
    Map<Integer, Eigenbasis> byLevel = new HashMap<>();
    Eigenbasis[] bases = new Eigenbasis[signs.length];
    for (int index = 0; index < segments.size(); index++) {
      Segment segment = segments.get(index);
      int at = index;
      if (segment.isKick()) {
        int size = leaf.dimension();
        Arrays.fill(
            bases,
            leaf.isKicked()
                ? Eigenbasis.of(ComplexMatrix.of(segment.hamiltonian(values, 0)))
                : byLevel.computeIfAbsent(0, none -> Eigenbasis.of(new ComplexMatrix(size, size))));
        receiver.evolve(bases, 0, index, 0, 1);
      } else if (leaf.isDriven()) {
        drive(
            leaf,
            source,
            matrixPanel,
            index,
            (from, to) -> cross(operators, receiver, at, from, to));
      } else {
        matrixPanel.hold(source, segment);
        Arrays.setAll(
            bases,
            level ->
                byLevel.computeIfAbsent(sign(level, at), sign -> diagonalise(operators, sign)));
        receiver.evolve(bases, 0, index, 0, segment.length());
      }
    }
  }

  /** Hands over any leaf's Hamiltonians through the whole window. */
  void handOver(Site leaf, SiteValues values, HamiltonianReceiver receiver) {
    LeafOperators operators = LeafOperators.of(leaf);
    FieldPanel.Source source = operators.source(conserved, leaf, values);
    for (int index = 0; index < segments.size(); index++) {
      Segment segment = segments.get(index);
      int at = index;
      Crossing crossing =
          (from, to) ->
              receiver.evolve(
                  IntStream.range(0, signs.length)
                      .mapToObj(level -> hamiltonian(operators, sign(level, at)))
                      .toList(),
                  matrixPanel.error(),
                  at,
                  from,
                  to);
      if (segment.isKick()) {
        receiver.kick(ComplexMatrix.of(segment.hamiltonian(values, 0)), index);
      } else if (leaf.isDriven()) {
        drive(leaf, source, matrixPanel, index, crossing);
      } else {
        matrixPanel.hold(source, segment);
        crossing.cross(0, segment.length());
      }
    }
  }

  private List<ComplexMatrix> hamiltonian(LeafOperators operators, int sign) {
    return IntStream.range(0, matrixPanel.terms())
        .mapToObj(power -> operators.hamiltonian(matrixPanel, sign, power))
        .toList();
  }

  private int sign(int level, int segment) {
    return signs[level] * conserved.reversal(segment);
  }

  private Eigenbasis diagonalise(LeafOperators operators, int sign) {
    return Eigenbasis.of(operators.hamiltonian(matrixPanel, sign, 0));
  }

  private void rotateSteadily(Receiver receiver, int segment, double from, double to) {
    for (int level = 0; level < signs.length; level++) {
      for (int axis = 0; axis < 3; axis++) {
        fields[level][axis] = fieldPanel.steady(axis, sign(level, segment));
      }
    }
    receiver.rotate(fields, fieldPanel.error(), segment, from, to);
  }

  private void drive(
      Site site, FieldPanel.Source source, FieldPanel panel, int index, Crossing crossing) {
    Segment segment = segments.get(index);
    double panelLength = index == 0 ? firstPanel : segment.length();
    double from = 0;
    for (int tried = 0; from < segment.length(); tried++) {
      double parts = Math.ceil((segment.length() - from) / panelLength);
      double to = parts <= 1 ? segment.length() : from + (segment.length() - from) / parts;
      if (tried > MOST_PANELS || !(to > from)) {
        throw new NotApplicableException(
            "the drives of {} are too fast or too strong to follow near t = "
                + ErrorText.number(segment.time(from)),
            site);
      }
      if (panel.fit(source, segment, from, to) && crossing.cross(from, to)) {
        panelLength = (to - from) * panel.growthFactor();
        firstPanel = index == 0 && from == 0 ? panelLength : firstPanel;
        from = to;
      } else {
        panelLength = (to - from) * 0.6;
      }
    }
  }

  private boolean cross(Receiver receiver, int segment, double from, double to) {
    if (fieldPanel.isSteady()) {
      rotateSteadily(receiver, segment, from, to);
      return true;
    }
    for (int level = 0; level < signs.length; level++) {
      if (!fieldPanel.propagate(sign(level, segment), series[level])) {
        return false;
      }
    }
    receiver.rotate(series, fieldPanel.error(), segment, from, to);
    return true;
  }

  private boolean cross(
      LeafOperators operators, MatrixReceiver receiver, int segment, double from, double to) {
    if (matrixPanel.isSteady()) {
      Eigenbasis[] bases = new Eigenbasis[signs.length];
      Arrays.setAll(bases, level -> diagonalise(operators, sign(level, segment)));
      receiver.evolve(bases, matrixPanel.error(), segment, from, to);
      return true;
    }
    MatrixSeries[] solutions = new MatrixSeries[signs.length];
    for (int level = 0; level < signs.length; level++) {
      int sign = sign(level, segment);
      Optional<MatrixSeries> solution =
          MatrixSeries.solve(
              IntStream.range(0, matrixPanel.terms())
                  .mapToObj(
                      power ->
                          operators.hamiltonian(matrixPanel, sign, power).scale((to - from) / 2))
                  .toList());
      if (solution.isEmpty()) {
        return false;
      }
      solutions[level] = solution.get();
    }
    receiver.evolve(solutions, matrixPanel.error(), segment, from, to);
    return true;
  }
}
