package org.quantumstar.bench.sweep.store;

import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * A file of lines that only grows. A line is with the operating system when {@link #append}
 * returns, so no end of this process can lose it, and on the disk a moment later. Thread-safe.
 */
final class Journal implements Closeable {
  private static final long SYNC_MILLIS = 500;

  /** Takes lines without their ends, and the positions at which they start. */
  interface Visitor {
    /** Returns whether the line is whole. */
    boolean visit(byte[] line, long position);
  }

  private final LockedFile locked;
  private final RandomAccessFile file;
  private final ScheduledExecutorService syncer;
  private final ScheduledFuture<?> syncing;
  private long length;
  private volatile boolean unsynced;
  private volatile @Nullable IOException broken;

  /** Takes over a file, which it will close. */
  Journal(LockedFile locked) {
    this.locked = locked;
    file = locked.contents();
    syncer = Executors.newSingleThreadScheduledExecutor();
    syncing =
        syncer.scheduleWithFixedDelay(this::sync, SYNC_MILLIS, SYNC_MILLIS, TimeUnit.MILLISECONDS);
  }

  /** Shows every line. If the last lacks its end, it is given one if whole, and else cut off. */
  synchronized void replay(Visitor visitor) throws IOException {
    file.seek(0);
    byte[] block = new byte[1 << 16];
    ByteArrayOutputStream line = new ByteArrayOutputStream();
    long position = 0;
    for (int size = file.read(block); size > 0; size = file.read(block)) {
      int start = 0;
      for (int at = 0; at < size; at++) {
        // A copy that was made as text may have other line ends.
        if (block[at] == '\n' || block[at] == '\r') {
          line.write(block, start, at - start);
          if (line.size() > 0) {
            visitor.visit(line.toByteArray(), position);
          }
          position += line.size() + 1;
          line.reset();
          start = at + 1;
        }
      }
      line.write(block, start, size - start);
    }
    length = position + line.size();
    if (line.size() > 0 && visitor.visit(line.toByteArray(), position)) {
      append(new byte[] {'\n'});
    } else if (line.size() > 0) {
      length = position;
      file.setLength(length);
    }
  }

  /** Adds a line that ends in a line feed, and returns its position. */
  synchronized long append(byte[] line) throws IOException {
    requireSound();
    try {
      if (file.length() != length) {
        throw new IOException("something else changed it during the sweep");
      }
      file.seek(length);
      file.write(line);
      if (!locked.isInPlace()) {
        throw new IOException("it was moved, replaced or deleted during the sweep");
      }
    } catch (IOException failure) {
      broken = failure;
      requireSound();
    }
    unsynced = true;
    length += line.length;
    return length - line.length;
  }

  synchronized byte[] read(long position, int size) throws IOException {
    byte[] line = new byte[size];
    file.seek(position);
    file.readFully(line);
    return line;
  }

  private void sync() {
    try {
      if (unsynced) {
        unsynced = false;
        file.getFD().sync();
      }
    } catch (IOException failure) {
      broken = failure;
    }
  }

  private void requireSound() throws IOException {
    IOException failure = broken;
    if (failure != null) {
      throw new IOException(
          "cannot write '%s': %s. The same command goes on from the points that it holds"
              .formatted(locked.path(), failure.getMessage()),
          failure);
    }
  }

  @Override
  public synchronized void close() throws IOException {
    syncing.cancel(false);
    syncer.shutdown();
    try (locked) {
      requireSound();
      file.getFD().sync();
    }
  }
}
