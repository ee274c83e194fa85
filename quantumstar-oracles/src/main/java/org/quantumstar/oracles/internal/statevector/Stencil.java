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

  private record Factor(int node, Band operator) {}

  private record Slot(int shift, int pattern) {}

  /** The row's number is the product of two entries in the table of elements. */
  private record Product(int coefficient, int first, int second) {}

  private final StateLayout layout;
  private final Map<List<Factor>, Integer> patternIds = new LinkedHashMap<>();
  private final double[] patterns;
  private final Slot[] slots;
  private final Product[][] products;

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
    slots = shared.keySet().toArray(Slot[]::new);
    products =
        shared.values().stream().map(its -> its.toArray(Product[]::new)).toArray(Product[][]::new);
    patterns = new double[Math.multiplyExact(patternIds.size(), layout.width)];
    patternIds.forEach(this::draw);
  }

  private static Factor[] factors(Coupling coupling, Band left, Band right) {
    return coupling.first() == coupling.second()
        ? new Factor[] {new Factor(coupling.first(), new Band.Product(left, right))}
        : new Factor[] {new Factor(coupling.first(), left), new Factor(coupling.second(), right)};
  }

  private void add(Map<Slot, List<Product>> shared, int coefficient, Factor... factors) {
    int shift = 0;
    List<Factor> inner = new ArrayList<>();
    int[] elements = {0, 0};
    for (int k = 0; k < factors.length; k++) {
      Factor factor = factors[k];
      shift += factor.operator.shift() * layout.distance(factor.node);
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
        .computeIfAbsent(new Slot(shift, pattern * layout.width), key -> new ArrayList<>())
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
      double[] re, double[] im, RowKernel kernel, double[] in, double[] out, int from, int to) {
    RowTerms terms = new RowTerms(patterns, slots.length + RowKernel.GROUP);
    double[] elements = new double[outer.size() + 1];
    elements[0] = 1;
    for (int row = from; row < to; row++) {
      for (int k = 0; k < outer.size(); k++) {
        elements[k + 1] = element(outer.get(k), row);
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
