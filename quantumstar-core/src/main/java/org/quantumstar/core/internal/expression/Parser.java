package org.quantumstar.core.internal.expression;

import java.util.ArrayList;
import java.util.List;
import org.quantumstar.core.internal.support.ErrorText;
import org.quantumstar.core.internal.support.Limits;

/**
 * Reads an expression by recursive descent.
 *
 * <pre>
 * sum     = product (("+" | "-") product)*
 * product = signed (("*" | "/") signed)*
 * signed  = ("+" | "-") signed | atom (("^" | "**") signed)?
 * atom    = number | name | name "(" sum ("," sum)* ")" | "(" sum ")"
 * </pre>
 */
public final class Parser {
  private static final char END = '\0';

  private final String text;
  private int at;
  private int nesting;

  /** The height of the tree that was parsed last. */
  private int height;

  private Parser(String text) {
    // What word processors make of a minus, a product and a space.
    this.text =
        text.replace('−', '-')
            .replace('–', '-')
            .replace('×', '*')
            .replace('·', '*')
            .replace('\u00a0', ' ');
  }

  /** Parses a whole text. */
  public static Syntax parse(String text) throws SyntaxException {
    Parser parser = new Parser(text);
    Syntax tree = parser.sum();
    char next = parser.peek();
    if (parser.at < parser.text.length()) {
      boolean operand = next == '(' || isNamePart(next);
      throw parser.error(operand ? "an operator such as * is missing" : parser.unexpected());
    }
    return tree;
  }

  /** Returns whether an expression could refer to something by this name. */
  public static boolean isName(String name) {
    return !name.isEmpty()
        && isNameStart(name.charAt(0))
        && name.chars().allMatch(c -> isNamePart((char) c));
  }

  private Syntax sum() throws SyntaxException {
    Syntax tree = product();
    while (peek() == '+' || peek() == '-') {
      Op op = text.charAt(at++) == '+' ? Op.ADD : Op.SUBTRACT;
      tree = join(op, tree, height, product());
    }
    return tree;
  }

  private Syntax product() throws SyntaxException {
    Syntax tree = signed();
    while (peek() == '*' || peek() == '/') {
      Op op = text.charAt(at++) == '*' ? Op.MULTIPLY : Op.DIVIDE;
      tree = join(op, tree, height, signed());
    }
    return tree;
  }

  private Syntax signed() throws SyntaxException {
    if (++nesting > Limits.EXPRESSION_NESTING) {
      throw error("the limit of " + Limits.EXPRESSION_NESTING + " levels of nesting is passed");
    }
    Syntax tree;
    if (accept("+")) {
      tree = signed();
    } else if (accept("-")) {
      tree = new Syntax.Operation(Op.NEGATE, List.of(signed()));
      grow(height);
    } else {
      tree = atom();
      if (accept("^") || accept("**")) {
        tree = join(Op.POWER, tree, height, signed());
      }
    }
    nesting--;
    return tree;
  }

  private Syntax atom() throws SyntaxException {
    char first = peek();
    height = 0;
    if (isDigit(first) || first == '.') {
      return number();
    }
    if (accept("(")) {
      Syntax inner = sum();
      close();
      return inner;
    }
    if (!isNameStart(first)) {
      throw error(at < text.length() ? unexpected() : "a number or a name is missing");
    }
    int start = at;
    while (isNamePart(charAt(at))) {
      at++;
    }
    String name = text.substring(start, at);
    if (!accept("(")) {
      return new Syntax.Name(name);
    }
    List<Syntax> arguments = new ArrayList<>();
    int tallest = 0;
    do {
      arguments.add(sum());
      tallest = Math.max(tallest, height);
    } while (accept(","));
    close();
    grow(tallest);
    return new Syntax.Call(name, List.copyOf(arguments));
  }

  private Syntax number() throws SyntaxException {
    int start = at;
    int digits = skipDigits();
    if (charAt(at) == '.') {
      at++;
      digits += skipDigits();
    }
    int sign = charAt(at + 1) == '+' || charAt(at + 1) == '-' ? 1 : 0;
    if (Character.toLowerCase(charAt(at)) == 'e' && isDigit(charAt(at + 1 + sign))) {
      at += 1 + sign;
      skipDigits();
    }
    double value = digits == 0 ? Double.NaN : Double.parseDouble(text.substring(start, at));
    if (!Double.isFinite(value)) {
      at = start;
      throw error(digits == 0 ? unexpected() : "a number is too large");
    }
    return new Syntax.Literal(value);
  }

  private int skipDigits() {
    int start = at;
    while (isDigit(charAt(at))) {
      at++;
    }
    return at - start;
  }

  private Syntax join(Op op, Syntax left, int leftHeight, Syntax right) throws SyntaxException {
    grow(Math.max(leftHeight, height));
    return new Syntax.Operation(op, List.of(left, right));
  }

  private void grow(int tallestOperand) throws SyntaxException {
    height = tallestOperand + 1;
    if (height > Limits.EXPRESSION_DEPTH) {
      throw error("the limit of " + Limits.EXPRESSION_DEPTH + " chained operations is passed");
    }
  }

  private void close() throws SyntaxException {
    if (!accept(")")) {
      throw error(at < text.length() ? unexpected() : "a closing ) is missing");
    }
  }

  private boolean accept(String symbol) {
    peek();
    boolean found = text.startsWith(symbol, at);
    at += found ? symbol.length() : 0;
    return found;
  }

  private char peek() {
    while (Character.isWhitespace(charAt(at))) {
      at++;
    }
    return charAt(at);
  }

  private char charAt(int position) {
    return position < text.length() ? text.charAt(position) : END;
  }

  private String unexpected() {
    boolean decimalComma = charAt(at) == ',' && isDigit(charAt(at + 1));
    return "unexpected "
        + ErrorText.quote(Character.toString(text.codePointAt(at)))
        + (decimalComma ? " (decimals take a point)" : "");
  }

  private SyntaxException error(String cause) {
    return new SyntaxException(cause, at + 1);
  }

  private static boolean isDigit(char c) {
    return c >= '0' && c <= '9';
  }

  private static boolean isNameStart(char c) {
    return Character.isLetter(c) || c == '_';
  }

  private static boolean isNamePart(char c) {
    return isNameStart(c) || isDigit(c);
  }
}
