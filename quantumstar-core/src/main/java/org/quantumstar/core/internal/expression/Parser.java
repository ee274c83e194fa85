package org.quantumstar.core.internal.expression;

import java.text.ParseException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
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
  private static final String DIGITS = "\\d++(?:_\\d++)*+";
  private static final Pattern NUMBER =
      Pattern.compile("(%1$s\\.?(%1$s)?|\\.%1$s)([eEdD][+-]?\\d+)?".formatted(DIGITS));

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

  /** Parses a whole text. An error gives the cause and the character at fault, counted from 1. */
  public static Syntax parse(String text) throws ParseException {
    Parser parser = new Parser(text);
    Syntax tree = parser.sum();
    char next = parser.peek();
    if (parser.at < parser.text.length()) {
      if (isDigit(next) && Character.isWhitespace(parser.charAt(parser.at - 1))) {
        throw parser.error("an operator, or a comma between the numbers of a list, is missing");
      }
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

  private Syntax sum() throws ParseException {
    Syntax tree = product();
    while (peek() == '+' || peek() == '-') {
      Op op = text.charAt(at++) == '+' ? Op.ADD : Op.SUBTRACT;
      tree = join(op, tree, height, product());
    }
    return tree;
  }

  private Syntax product() throws ParseException {
    Syntax tree = signed();
    while (peek() == '*' || peek() == '/') {
      Op op = text.charAt(at++) == '*' ? Op.MULTIPLY : Op.DIVIDE;
      tree = join(op, tree, height, signed());
    }
    return tree;
  }

  private Syntax signed() throws ParseException {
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

  private Syntax atom() throws ParseException {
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

  private Syntax number() throws ParseException {
    Matcher number = NUMBER.matcher(text).region(at, text.length());
    if (!number.lookingAt()) {
      throw error(unexpected());
    }
    double value =
        Double.parseDouble(number.group().replace("_", "").replace('d', 'e').replace('D', 'e'));
    if (Double.isInfinite(value)) {
      throw error("a number is too large");
    }
    at = number.end();
    return new Syntax.Literal(value);
  }

  private Syntax join(Op op, Syntax left, int leftHeight, Syntax right) throws ParseException {
    grow(Math.max(leftHeight, height));
    return new Syntax.Operation(op, List.of(left, right));
  }

  private void grow(int tallestOperand) throws ParseException {
    height = tallestOperand + 1;
    if (height > Limits.EXPRESSION_DEPTH) {
      throw error("the limit of " + Limits.EXPRESSION_DEPTH + " chained operations is passed");
    }
  }

  private void close() throws ParseException {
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

  private ParseException error(String cause) {
    return new ParseException(cause + " at character " + (at + 1), at);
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
