package org.quantumstar.bench.sweep.store;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;

/**
 * Where in the journal each point of a grid has its latest record. It is a memory-mapped temporary
 * file, so that the heap does not grow with the sweep. Not thread-safe.
 */
final class JournalIndex {
  private static final int ENTRY = Long.BYTES + Integer.BYTES + 1;
  private static final byte DONE = 1;

  private final ByteBuffer entries;
  private int done;

  JournalIndex(int points) throws IOException {
    try (FileChannel file =
        FileChannel.open(
            Files.createTempFile("quantumstar", null),
            StandardOpenOption.READ,
            StandardOpenOption.WRITE,
            StandardOpenOption.DELETE_ON_CLOSE)) {
      entries = file.map(FileChannel.MapMode.READ_WRITE, 0, (long) ENTRY * points);
    }
  }

  /** Notes a record, unless the point has a result already. */
  void put(int point, long position, int size, boolean failed) {
    if (!isDone(point)) {
      entries.putLong(point * ENTRY, position).putInt(point * ENTRY + Long.BYTES, size);
      if (!failed) {
        entries.put(point * ENTRY + ENTRY - 1, DONE);
        done++;
      }
    }
  }

  boolean isDone(int point) {
    return entries.get(point * ENTRY + ENTRY - 1) == DONE;
  }

  long position(int point) {
    return entries.getLong(point * ENTRY);
  }

  int size(int point) {
    return entries.getInt(point * ENTRY + Long.BYTES);
  }

  int done() {
    return done;
  }
}
