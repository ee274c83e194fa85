package org.quantumstar.core.model.file;

import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import org.jspecify.annotations.Nullable;

/**
 * Collects bytes to be read later at any position: a few in the heap, and more in a temporary file
 * that is mapped into memory. On POSIX systems that file loses its name as soon as it is open, so
 * not even a killed process leaves it behind; its space returns when the mapping is collected.
 */
final class Spool implements Closeable {
  private static final int HEAP_BYTES = 1 << 20;
  private static final int PAGE_BITS = 30;
  private static final long PAGE_BYTES = 1L << PAGE_BITS;

  private ByteBuffer buffer = allocate(1 << 10);
  private @Nullable FileChannel channel;
  private long spilled;

  /** What a spool collected. Immutable and thread-safe, as it reads only at absolute positions. */
  static final class Contents {
    private final ByteBuffer[] pages;

    private Contents(ByteBuffer... pages) {
      this.pages = pages;
    }

    /** Returns the double with that index, from a spool that took only doubles. */
    double number(long index) {
      long at = index * Double.BYTES;
      return pages[(int) (at >>> PAGE_BITS)].getDouble((int) (at & (PAGE_BYTES - 1)));
    }

    byte[] bytes(long from, long to) {
      byte[] bytes = new byte[(int) (to - from)];
      for (long at = from; at < to; at++) {
        bytes[(int) (at - from)] =
            pages[(int) (at >>> PAGE_BITS)].get((int) (at & (PAGE_BYTES - 1)));
      }
      return bytes;
    }
  }

  void add(double number) {
    makeRoom(Double.BYTES);
    buffer.putDouble(number);
  }

  void add(byte[] bytes) {
    for (byte b : bytes) {
      makeRoom(1);
      buffer.put(b);
    }
  }

  long size() {
    return spilled + buffer.position();
  }

  private void makeRoom(int bytes) {
    if (buffer.remaining() < bytes && buffer.capacity() < HEAP_BYTES) {
      buffer = allocate(2 * buffer.capacity()).put(buffer.flip());
    } else if (buffer.remaining() < bytes) {
      spill();
    }
  }

  private void spill() {
    try {
      if (channel == null) {
        channel =
            FileChannel.open(
                Files.createTempFile("quantumstar", null), READ, WRITE, DELETE_ON_CLOSE);
      }
      buffer.flip();
      while (buffer.hasRemaining()) {
        spilled += channel.write(buffer);
      }
      buffer.clear();
    } catch (IOException e) {
      throw failure(e);
    }
  }

  /** Returns all that was added. It stays readable after this spool is closed. */
  Contents finish() {
    FileChannel file = channel;
    if (file == null) {
      return new Contents(buffer);
    }
    spill();
    ByteBuffer[] pages = new ByteBuffer[(int) ((spilled - 1) / PAGE_BYTES + 1)];
    try {
      for (int page = 0; page < pages.length; page++) {
        long from = page * PAGE_BYTES;
        pages[page] =
            file.map(FileChannel.MapMode.READ_ONLY, from, Math.min(PAGE_BYTES, spilled - from))
                .order(ByteOrder.nativeOrder());
      }
    } catch (IOException e) {
      throw failure(e);
    }
    return new Contents(pages);
  }

  @Override
  public void close() throws IOException {
    if (channel != null) {
      channel.close();
    }
  }

  private static ByteBuffer allocate(int bytes) {
    return ByteBuffer.allocate(bytes).order(ByteOrder.nativeOrder());
  }

  private static UncheckedIOException failure(IOException cause) {
    return new UncheckedIOException(
        "a large table needs room in %s (set java.io.tmpdir to use another folder): %s"
            .formatted(System.getProperty("java.io.tmpdir"), cause.getMessage()),
        cause);
  }
}
