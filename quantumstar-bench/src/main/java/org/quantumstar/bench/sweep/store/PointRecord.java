package org.quantumstar.bench.sweep.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.zip.CRC32;
import org.quantumstar.bench.sweep.PointResult;
import org.quantumstar.bench.sweep.SweepPoint;

/**
 * One line of {@code points.log}. Its fields, between tabs, are a checksum, the sweep's id, {@code
 * done} or {@code failed}, the seed, and then three lists, each after its length: swept values,
 * notes and rows.
 *
 * @param sweep the {@link Manifest#id} of the sweep that found it
 * @param point the swept values and the seed
 * @param result what was found there
 */
record PointRecord(String sweep, SweepPoint point, PointResult result) {
  private static final int CHECKSUM = 8;
  private static final byte[] MARK = "\uFEFF".getBytes(UTF_8);

  /** Returns the line, with its line feed. */
  byte[] encode() {
    List<String> fields = new ArrayList<>();
    fields.add("0".repeat(CHECKSUM));
    fields.add(sweep);
    fields.add(result.failed() ? "failed" : "done");
    fields.add(Long.toString(point.seed()));
    List<String> values =
        point.values().entrySet().stream().map(one -> one.getKey() + "=" + one.getValue()).toList();
    for (List<String> list : List.of(values, result.notes(), result.rows())) {
      fields.add(Integer.toString(list.size()));
      fields.addAll(list);
    }
    byte[] line = (String.join("\t", fields) + "\n").getBytes(UTF_8);
    System.arraycopy(checksum(line, line.length - 1), 0, line, 0, CHECKSUM);
    return line;
  }

  /** Returns the record in a line without its line feed, unless the line is damaged. */
  static Optional<PointRecord> decode(byte[] saved) {
    byte[] line = trim(saved);
    if (line.length <= CHECKSUM
        || line[CHECKSUM] != '\t'
        || !Arrays.equals(checksum(line, line.length), Arrays.copyOf(line, CHECKSUM))) {
      return Optional.empty();
    }
    List<String> fields = Arrays.asList(new String(line, UTF_8).split("\t", -1));
    try {
      List<String> pairs = listAt(fields, 4);
      List<String> notes = listAt(fields, 5 + pairs.size());
      List<String> rows = listAt(fields, 6 + pairs.size() + notes.size());
      Map<String, String> values = new LinkedHashMap<>();
      for (String pair : pairs) {
        int sign = pair.indexOf('=');
        values.put(pair.substring(0, sign), pair.substring(sign + 1));
      }
      SweepPoint point = new SweepPoint(values, Long.parseLong(fields.get(3)));
      return Optional.of(
          new PointRecord(
              fields.get(1), point, new PointResult(!fields.get(2).equals("done"), notes, rows)));
    } catch (IllegalArgumentException | IndexOutOfBoundsException malformed) {
      return Optional.empty();
    }
  }

  /** Drops what editors add: a byte-order mark, and spaces at the end. */
  private static byte[] trim(byte[] line) {
    int start = Arrays.mismatch(line, MARK) == MARK.length ? MARK.length : 0;
    int end = line.length;
    while (end > start && line[end - 1] == ' ') {
      end--;
    }
    return Arrays.copyOfRange(line, start, end);
  }

  private static List<String> listAt(List<String> fields, int length) {
    return fields.subList(length + 1, length + 1 + Integer.parseInt(fields.get(length)));
  }

  private static byte[] checksum(byte[] line, int end) {
    CRC32 sum = new CRC32();
    sum.update(line, CHECKSUM + 1, end - CHECKSUM - 1);
    return HexFormat.of().toHexDigits((int) sum.getValue()).getBytes(UTF_8);
  }
}
