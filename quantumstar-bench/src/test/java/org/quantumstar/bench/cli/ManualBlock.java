package org.quantumstar.bench.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A fenced block of a page of the manual.
 *
 * @param line the line of its opening fence, from 1
 * @param language the word after that fence
 * @param markers what the comments {@code <!-- ci: … -->} just above it say
 * @param text its contents, less the fence's indentation
 */
record ManualBlock(int line, String language, List<String> markers, String text) {
  private static final Pattern MARKER = Pattern.compile("<!-- ci: (.*) -->");
  private static final Pattern KNOWN =
      Pattern.compile("parse|output|exit \\d|(file|from|skip) .+|replace .+ by .+");
  private static final String FENCE = "```";

  /** Returns the blocks of a page. A marker that would have no effect is an error. */
  static List<ManualBlock> in(List<String> page) {
    List<ManualBlock> blocks = new ArrayList<>();
    List<String> markers = new ArrayList<>();
    for (int k = 0; k < page.size(); k++) {
      String line = page.get(k).strip();
      Matcher marker = MARKER.matcher(line);
      if (marker.matches() && KNOWN.matcher(marker.group(1)).matches()) {
        markers.add(marker.group(1));
      } else if (line.startsWith(FENCE)) {
        int opening = k;
        StringBuilder text = new StringBuilder();
        while (!page.get(++k).strip().equals(FENCE)) {
          text.append(page.get(k).indent(-page.get(opening).indexOf(FENCE)));
        }
        String language = line.substring(FENCE.length());
        blocks.add(new ManualBlock(opening + 1, language, List.copyOf(markers), text.toString()));
        markers.clear();
      } else if (marker.matches() || !markers.isEmpty()) {
        throw new AssertionError("line " + (k + 1) + ": a marker is unknown, or above no fence");
      }
    }
    return blocks;
  }

  /** Returns what follows a marker's first word, if the block has that marker. */
  Optional<String> marker(String word) {
    return arguments(word).stream().findFirst();
  }

  private List<String> arguments(String word) {
    return markers.stream()
        .filter(marker -> marker.startsWith(word))
        .map(marker -> marker.substring(word.length()).strip())
        .toList();
  }

  /** Returns the text with each {@code replace A by B} carried out. */
  String shrunk() {
    String shrunk = text;
    for (String replacement : arguments("replace")) {
      String[] sides = replacement.split(" by ", 2);
      if (!shrunk.contains(sides[0])) {
        throw new AssertionError("there is no '" + sides[0] + "' to replace");
      }
      shrunk = shrunk.replace(sides[0], sides[1]);
    }
    return shrunk;
  }

  /** Returns the stretches of the text between lines that hold only an ellipsis. */
  List<String> stretches() {
    return List.of(text.split("(?m)^\\s*(//|#)?\\s*(…|\\.\\.\\.)\\s*$", -1));
  }
}
