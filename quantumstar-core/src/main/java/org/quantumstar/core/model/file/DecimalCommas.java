package org.quantumstar.core.model.file;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.quantumstar.core.internal.support.ErrorText;

/**
 * Watches a list in brackets for a comma that may have been meant as a decimal mark. That is one
 * between two whole numbers, with no space after it, where the commas next to it have a space.
 */
final class DecimalCommas {
  private static final Pattern PAIR =
      Pattern.compile("(?<![\\pL\\w.,])\\d++,\\d++(?!\\.|[^,]*+,\\S)");

  private final StringBuilder spelling = new StringBuilder();
  private boolean spaced;

  /** Takes the next item, and whether more than a comma stood before it. */
  void add(Item item, boolean afterSpace) {
    if (!spelling.isEmpty()) {
      spaced |= afterSpace;
      spelling.append(afterSpace ? ", " : ",");
    }
    boolean bare = item instanceof Item.Scalar scalar && scalar.plain() && !item.isBlank();
    spelling.append(bare ? item.text("an item").replace(",", "") : "?");
  }

  /** Returns a remark on the first such comma, or "" if there is none. */
  String remark() {
    Matcher pair = PAIR.matcher(spelling);
    return spaced && pair.find()
        ? "%s is read as two values; write %s for one, or put a space after the comma"
            .formatted(ErrorText.quote(pair.group()), pair.group().replace(',', '.'))
        : "";
  }
}
