package org.quantumstar.trees.message;

/**
 * A way from one type of message to another, at a spin. It has no state, and is thread-safe.
 *
 * <p>A spin is solved in a type that all its children's messages can be brought to by conversions
 * {@link Side#BELOW} it, several in a row if need be. That is the type of its own edge if possible,
 * and else one that a conversion {@link Side#THROUGH} the spin leads from.
 *
 * @param <A> the message that it takes
 * @param <B> the message that it gives
 */
public interface Conversion<A, B> {
  /** Where a conversion acts. */
  enum Side {
    /** The result stands for the same children, as the spin feels them. */
    BELOW,

    /** The spin is solved under its children's message, and the result is what it sends. */
    THROUGH
  }

  /** Returns the {@link MessageType#messageClass} that it takes. */
  Class<A> from();

  /** Returns the one that it gives. */
  Class<B> to();

  /** Returns where it acts. */
  Side side();

  /** Converts what hangs from a spin. The result's error includes whatever is lost. */
  B convert(Window window, TreeSpin spin, A below);

  /**
   * Returns whether it works on a {@link Window#isClosed closed} window too. If not, {@code
   * observe} leaves it out.
   */
  default boolean observes() {
    return false;
  }

  /** The work of a conversion. */
  @FunctionalInterface
  interface Converter<A, B> {
    /** Does what {@link Conversion#convert} describes. */
    B convert(Window window, TreeSpin spin, A below);
  }

  /** Returns a conversion that works on any window that both of its types do. */
  static <A, B> Conversion<A, B> of(
      Class<A> from, Class<B> to, Side side, Converter<A, B> converter) {
    return new FunctionConversion<>(from, to, side, converter);
  }
}
