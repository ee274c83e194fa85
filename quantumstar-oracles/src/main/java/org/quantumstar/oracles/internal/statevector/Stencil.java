package org.quantumstar.oracles.internal.statevector;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The shape of H in a {@link StateLayout}, whatever its coefficients. A product of ladder operators
 * shifts the array, and weighs it by a pattern of columns, from the inner nodes, and by a number
 * for the row, from the others. Products with the same shift and pattern share a slot, so that a
 * row reads each shifted row once. Immutable.
 */
final class Stencil {
  private static final SpinOperator[] OPERATORS = SpinOperator.values();

  private record Factor(int node, int operator) {}

  private record Slot(int shift, int pattern) {}

  /** The row's number is the product of two entries in the table of elements. */
  private record Product(int coefficient, int first, int second) {}

  private final StateLayout layout;
  private final Map<List<Factor>, Integer> patternIds = new LinkedHashMap<>();
  private final double[] patterns;
  private final Slot[] slots;
  private final Product[][] products;

  /** The place of the constant 1 in the table of elements, after three for each node. */
  private final int one;

  Stencil(StateLayout layout) {
    this.layout = layout;
    one = 3 * layout.nodes.size();
    Map<Slot, List<Product>> shared = new LinkedHashMap<>();
    // The constant term comes after the nodes' coefficients.
    add(shared, Coefficients.PER_NODE * layout.nodes.size());
    for (int node = 0; node < layout.nodes.size(); node++) {
      int parent = layout.nodes.get(node).parent();
      for (int b = 0; b < 3; b++) {
        add(shared, Coefficients.PER_NODE * node + b, new Factor(node, b));
        for (int a = 0; a < 3 && parent != Node.ROOT; a++) {
          int coefficient = Coefficients.PER_NODE * node + 3 + 3 * a + b;
          add(shared, coefficient, new Factor(parent, a), new Factor(node, b));
        }
      }
    }
    slots = shared.keySet().toArray(Slot[]::new);
    products =
        shared.values().stream().map(its -> its.toArray(Product[]::new)).toArray(Product[][]::new);
    patterns = new double[Math.multiplyExact(patternIds.size(), layout.width)];
    patternIds.forEach(this::draw);
  }

  private void add(Map<Slot, List<Product>> shared, int coefficient, Factor... factors) {
    int shift = 0;
    List<Factor> inner = new ArrayList<>();
    int[] elements = {one, one};
    for (int k = 0; k < factors.length; k++) {
      Factor factor = factors[k];
      shift += OPERATORS[factor.operator].shift() * layout.distance(factor.node);
      if (layout.isInner(factor.node)) {
        inner.add(factor);
      } else {
        elements[k] = 3 * factor.node + factor.operator;
      }
    }
    int pattern = patternIds.computeIfAbsent(inner, key -> patternIds.size());
    shared
        .computeIfAbsent(new Slot(shift, pattern * layout.width), key -> new ArrayList<>())
        .add(new Product(coefficient, elements[0], elements[1]));
  }

  private void draw(List<Factor> factors, int id) {
    int start = id * layout.width;
    Arrays.fill(patterns, start, start + layout.columns, 1);
    for (Factor factor : factors) {
      for (int column = 0; column < layout.columns; column++) {
        patterns[start + column] *= element(factor.node, factor.operator, column);
      }
    }
  }

  private double element(int node, int operator, int columnOrRow) {
    Levels levels = layout.nodes.get(node).levels();
    return levels.element(OPERATORS[operator], layout.level(node, columnOrRow));
  }

  /** Adds the operator with these coefficients, applied to one array, to some rows of another. */
  void apply(
      double[] re, double[] im, RowKernel kernel, double[] in, double[] out, int from, int to) {
    RowTerms terms = new RowTerms(patterns, slots.length + RowKernel.GROUP);
    double[] elements = new double[one + 1];
    elements[one] = 1;
    for (int row = from; row < to; row++) {
      for (int node = 0; 3 * node < one; node++) {
        for (int operator = 0; operator < 3 && !layout.isInner(node); operator++) {
          elements[3 * node + operator] = element(node, operator, row);
        }
      }
      collect(re, im, elements, layout.start(row), terms);
      kernel.add(terms, in, out, layout.start(row), layout.width);
    }
  }

  /** A shift that would leave the array has the number zero, and is left out with all such. */
  private void collect(double[] re, double[] im, double[] elements, int start, RowTerms terms) {
    int count = 0;
    for (int slot = 0; slot < slots.length; slot++) {
      double x = 0;
      double y = 0;
      for (Product product : products[slot]) {
        double number = elements[product.first] * elements[product.second];
        x += number * re[product.coefficient];
        y += number * im[product.coefficient];
      }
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
}
