package org.quantumstar.oracles.internal.statevector;

/** A real operator on one multiplet, with one element in each row, all on one diagonal. */
interface Band {
  /** Returns k′ − k for the element ⟨k|O|k′⟩ that is not zero. */
  int shift();

  /** Returns that element in a multiplet of n + 1 levels. It is zero where k′ is no level. */
  double element(double n, int k);

  /** The product of two operators on one spin. */
  record Product(Band left, Band right) implements Band {
    @Override
    public int shift() {
      return left.shift() + right.shift();
    }

    @Override
    public double element(double n, int k) {
      double first = left.element(n, k);
      return first == 0 ? 0 : first * right.element(n, k + left.shift());
    }
  }

  /** An operator of the spin ½ that two levels make. It is zero on the others. */
  record OfQubit(SpinOperator operator, int up, int down) implements Band {
    @Override
    public int shift() {
      return operator.shift() * (down - up);
    }

    @Override
    public double element(double n, int k) {
      return k == up ? operator.element(1, 0) : k == down ? operator.element(1, 1) : 0;
    }
  }
}
