package org.quantumstar.trees.message;

/** A conversion that is given by one function. */
record FunctionConversion<A, B>(
    Class<A> from, Class<B> to, Conversion.Side side, Conversion.Converter<A, B> converter)
    implements Conversion<A, B> {
  @Override
  public B convert(Window window, TreeSpin spin, A below) {
    return converter.convert(window, spin, below);
  }

  @Override
  public boolean observes() {
    return true;
  }
}
