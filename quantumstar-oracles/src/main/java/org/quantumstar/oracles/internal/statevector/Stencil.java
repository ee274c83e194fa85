package org.quantumstar.oracles.internal.statevector;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;

/**
 * The shape of H in a {@link StateLayout}, whatever its coefficients. A product of ladder operators
 * shifts the array, and weighs it by a pattern of columns, from the inner nodes, and by a number
 * for the row, from the others. Products with the same shift and pattern share a slot, so that a
 * row reads each shifted row once. Slots that read the same amplitudes with different patterns are
 * merged, if the rows are many enough to repay that. Immutable.
 */
final class Stencil {
  private static final SpinOperator[] OPERATORS = SpinOperator.values();

  private record Factor(int node, Band operator) {}

  /** Rows of this many columns at most, and so many rows at least, have their slots merged. */
  private static final int WIDEST_MERGED = 4096;

  private static final int FEWEST_MERGED_ROWS = 16;

  /**
   * What a column j reads: the column j XOR flip, moved by a shift. A flip serves both ladder
   * operators of a spin ½.
   */
  private record Source(int shift, int flip) {}

  /**
   * A shift and a pattern. Where that pattern is not zero, the source reads what the shift does.
   */
  private record Slot(int shift, int pattern, Source source) {}

  /** Slots with one source: the pattern of each, and its products. */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  private record Merged(Source source, double[][] patterns, Product[][] products) {}

  /** The working memory of one thread. */
  final class Scratch {
    private final RowTerms terms = new RowTerms(patterns, slots.length + RowKernel.GROUP);
    private final MergedTerms mergedTerms =
        new MergedTerms(
            Arrays.stream(merged).mapToInt(its -> its.patterns.length).toArray(), layout.width);
    private final double[] elements = new double[outer.size() + 1];
    private final double[] factors =
        new double[2 * Arrays.stream(merged).mapToInt(its -> its.patterns.length).max().orElse(0)];
  }

  /** The row's number is the product of two entries in the table of elements. */
  private record Product(int coefficient, int first, int second) {}

  private final StateLayout layout;
  private final Map<List<Factor>, Integer> patternIds = new LinkedHashMap<>();
  private final double[] patterns;
  private final Slot[] slots;
  private final Product[][] products;
  private final Merged[] merged;

  /**
   * The operators of the outer nodes. The table of elements has the constant 1, and then theirs.
   */
  private final List<Factor> outer = new ArrayList<>();

  Stencil(StateLayout layout, Coefficients coefficients) {
    this.layout = layout;
    Map<Slot, List<Product>> shared = new LinkedHashMap<>();
    // The constant term comes after the other coefficients.
    add(shared, coefficients.re.length);
    for (int node = 0; node < layout.nodes.size(); node++) {
      List<Integer> qubit = layout.nodes.get(node).site().qubitLevels();
      for (int b = 0; b < 3; b++) {
        add(shared, coefficients.ofField(node) + b, new Factor(node, OPERATORS[b]));
        if (!qubit.isEmpty()) {
          add(
              shared,
              coefficients.ofKicks(node) + b,
              new Factor(node, new Band.OfQubit(OPERATORS[b], qubit.get(0), qubit.get(1))));
        }
        for (int k = 0; k < layout.couplings.size(); k++) {
          Coupling coupling = layout.couplings.get(k);
          for (int a = 0; a < 3 && coupling.second() == node; a++) {
            add(
                shared,
                coefficients.ofCoupling(k) + 3 * a + b,
                factors(coupling, OPERATORS[a], OPERATORS[b]));
          }
        }
      }
    }
    patterns = new double[Math.multiplyExact(patternIds.size(), layout.width)];
    patternIds.forEach(this::draw);
    merged = merge(shared);
    slots = shared.keySet().toArray(Slot[]::new);
    products =
        shared.values().stream().map(its -> its.toArray(Product[]::new)).toArray(Product[][]::new);
  }

  /**
   * Takes out the slots that share a source. Those with no inner node stay, as their factors change
   * with every row.
   */
  private Merged[] merge(Map<Slot, List<Product>> shared) {
    if (layout.width > WIDEST_MERGED || layout.rows < FEWEST_MERGED_ROWS) {
      return new Merged[0];
    }
    Map<Source, List<Slot>> bySource =
        shared.keySet().stream()
            .filter(slot -> slot.pattern != 0)
            .collect(Collectors.groupingBy(Slot::source, LinkedHashMap::new, Collectors.toList()));
    List<Merged> all = new ArrayList<>();
    bySource.forEach(
        (source, its) -> {
          if (its.size() > 1) {
            double[][] parts =
                its.stream()
                    .map(
                        slot ->
                            Arrays.copyOfRange(patterns, slot.pattern, slot.pattern + layout.width))
                    .toArray(double[][]::new);
            Product[][] sums =
                its.stream()
                    .map(
                        slot -> Objects.requireNonNull(shared.remove(slot)).toArray(Product[]::new))
                    .toArray(Product[][]::new);
            all.add(new Merged(source, parts, sums));
          }
        });
    return all.toArray(Merged[]::new);
  }

  /**
   * Returns whether an operator changes just one bit of the column, and leaves the lanes of a
   * vector together.
   */
  private boolean flipsOneBit(Factor factor) {
    int distance = layout.distance(factor.node);
    return layout.isInner(factor.node)
        && layout.nodes.get(factor.node).levels().size() == 2
        && Math.abs(factor.operator.shift()) == 1
        && Integer.bitCount(distance) == 1
        && distance >= RowKernel.STRIDE;
  }

  private static Factor[] factors(Coupling coupling, Band left, Band right) {
    return coupling.first() == coupling.second()
        ? new Factor[] {new Factor(coupling.first(), new Band.Product(left, right))}
        : new Factor[] {new Factor(coupling.first(), left), new Factor(coupling.second(), right)};
  }

  private void add(Map<Slot, List<Product>> shared, int coefficient, Factor... factors) {
    int shift = 0;
    int unflipped = 0;
    int flip = 0;
    List<Factor> inner = new ArrayList<>();
    int[] elements = {0, 0};
    for (int k = 0; k < factors.length; k++) {
      Factor factor = factors[k];
      int own = factor.operator.shift() * layout.distance(factor.node);
      shift += own;
      if (flipsOneBit(factor)) {
        flip |= Math.abs(own);
      } else {
        unflipped += own;
      }
      if (layout.isInner(factor.node)) {
        inner.add(factor);
      } else {
        if (!outer.contains(factor)) {
          outer.add(factor);
        }
        elements[k] = 1 + outer.indexOf(factor);
      }
    }
    int pattern = patternIds.computeIfAbsent(inner, key -> patternIds.size());
    shared
        .computeIfAbsent(
            new Slot(shift, pattern * layout.width, new Source(unflipped, flip)),
            key -> new ArrayList<>())
        .add(new Product(coefficient, elements[0], elements[1]));
  }

  private void draw(List<Factor> factors, int id) {
    int start = id * layout.width;
    Arrays.fill(patterns, start, start + layout.columns, 1);
    for (Factor factor : factors) {
      for (int column = 0; column < layout.columns; column++) {
        patterns[start + column] *= element(factor, column);
      }
    }
  }

  private double element(Factor factor, int columnOrRow) {
    Levels levels = layout.nodes.get(factor.node).levels();
    return levels.element(factor.operator, layout.level(factor.node, columnOrRow));
  }

  /** Adds the operator with these coefficients, applied to one array, to some rows of another. */
  void apply(
      double[] re,
      double[] im,
      RowKernel kernel,
      double[] in,
      double[] out,
      int from,
      int to,
      Scratch scratch) {
    double[] elements = scratch.elements;
    elements[0] = 1;
    for (int row = from; row < to; row++) {
      for (int k = 0; k < outer.size(); k++) {
        elements[k + 1] = element(outer.get(k), row);
      }
      int start = layout.start(row);
      collect(re, im, elements, start, scratch.terms);
      kernel.add(scratch.terms, in, out, start, layout.width);
      collectMerged(re, im, start, scratch);
      kernel.add(scratch.mergedTerms, in, out, start, layout.width);
    }
  }

  /** A shift that would leave the array has the number zero, and is left out with all such. */
  private void collect(double[] re, double[] im, double[] elements, int start, RowTerms terms) {
    int count = 0;
    for (int slot = 0; slot < slots.length; slot++) {
      double x = sum(products[slot], elements, re);
      double y = sum(products[slot], elements, im);
      if (x != 0 || y != 0) {
        terms.source[count] = start + slots[slot].shift;
        terms.pattern[count] = slots[slot].pattern;
        terms.re[count] = x;
        terms.im[count] = y;
        count++;
      }
    }
    for (; count % RowKernel.GROUP != 0; count++) {
      terms.source[count] = start;
      terms.re[count] = 0;
      terms.im[count] = 0;
    }
    terms.count = count;
  }

  private void collectMerged(double[] re, double[] im, int start, Scratch scratch) {
    double[] factors = scratch.factors;
    scratch.mergedTerms.count = 0;
    for (int term = 0; term < merged.length; term++) {
      Merged its = merged[term];
      boolean vanishes = true;
      for (int part = 0; part < its.products.length; part++) {
        factors[2 * part] = sum(its.products[part], scratch.elements, re);
        factors[2 * part + 1] = sum(its.products[part], scratch.elements, im);
        vanishes &= factors[2 * part] == 0 && factors[2 * part + 1] == 0;
      }
      if (!vanishes) {
        scratch.mergedTerms.add(
            term, its.patterns, factors, start + its.source.shift, its.source.flip);
      }
    }
    scratch.mergedTerms.pad(start);
  }

  private static double sum(Product[] products, double[] elements, double[] coefficients) {
    double sum = 0;
    for (Product product : products) {
      sum += elements[product.first] * elements[product.second] * coefficients[product.coefficient];
    }
    return sum;
  }
}
