package org.quantumstar.core.model.file;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackInputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.quantumstar.core.internal.support.ErrorText;
import org.quantumstar.core.model.Location;
import org.quantumstar.core.model.ModelException;

/**
 * A file of text, in whichever encoding an editor or a spreadsheet saved it. The encoding is
 * detected here because no library reads both UTF-16 without a byte-order mark and short
 * windows-1252 files correctly.
 *
 * @param namedAt the place in a model that names the file, if there is one
 */
record TextFile(Path path, Location namedAt) {
  private static final int HEAD_BYTES = 1 << 16;
  private static final int MOST_NEIGHBOURS = 1000;

  Location line(long line) {
    return new Location(path.toString(), (int) Math.min(line, Integer.MAX_VALUE));
  }

  /** Returns the whole text from a stream of the file, unless it has more bytes than the limit. */
  String read(InputStream in, int limit) {
    try {
      byte[] bytes = in.readNBytes(limit + 1);
      if (bytes.length > limit) {
        throw fault(
            "is larger than the limit of " + (limit >> 20) + " MiB; put many spins in a table");
      }
      return new String(bytes, charset(bytes, true)).replace("\ufeff", "");
    } catch (IOException e) {
      throw unreadable(e);
    }
  }

  /** Opens the text, past its byte-order mark. */
  Reader open() throws IOException {
    PushbackInputStream in = new PushbackInputStream(Files.newInputStream(path), HEAD_BYTES);
    try {
      byte[] head = in.readNBytes(HEAD_BYTES);
      Charset charset = charset(head, head.length < HEAD_BYTES);
      boolean marked = new String(head, 0, Math.min(4, head.length), charset).startsWith("\ufeff");
      int skipped = marked ? "\ufeff".getBytes(charset).length : 0;
      in.unread(head, skipped, head.length - skipped);
      return new InputStreamReader(in, charset);
    } catch (IOException | ModelException e) {
      in.close();
      throw e;
    }
  }

  private Charset charset(byte[] head, boolean whole) {
    String start = new String(head, 0, Math.min(4, head.length), ISO_8859_1);
    if (start.equals("PK\3\4") || start.equals("\320\317\21\340") || start.startsWith("\37\213")) {
      throw fault("is a workbook or an archive, not text; save it as plain text (a table as CSV)");
    }
    if (start.equals("\377\376\0\0") || start.equals("\0\0\376\377")) {
      return Charset.forName(start.charAt(0) == 0 ? "UTF-32BE" : "UTF-32LE");
    }
    // Without a mark, UTF-16 shows in the zero byte of its first character.
    if (start.startsWith("\377\376") || start.indexOf(0) == 1) {
      return UTF_16LE;
    }
    if (start.startsWith("\376\377") || (start.indexOf(0) == 0 && !start.startsWith("\0\0"))) {
      return UTF_16BE;
    }
    for (byte b : head) {
      if (b == 0) {
        throw fault("is not text");
      }
    }
    boolean malformed =
        UTF_8
            .newDecoder()
            .decode(ByteBuffer.wrap(head), CharBuffer.allocate(head.length), whole)
            .isError();
    return malformed && !start.startsWith("\357\273\277") ? Charset.forName("windows-1252") : UTF_8;
  }

  /** Returns the error for a failure to read. */
  ModelException unreadable(IOException cause) {
    if (Files.isDirectory(path)) {
      return fault("is a directory, not a file");
    }
    if (cause instanceof NoSuchFileException) {
      return fault(
          "does not exist" + ErrorText.suggest(String.valueOf(path.getFileName()), neighbours()));
    }
    boolean denied = cause instanceof AccessDeniedException;
    return fault("cannot be read: " + (denied ? "permission denied" : cause.getMessage()));
  }

  private List<String> neighbours() {
    try (Stream<Path> files = Files.list(path.toAbsolutePath().resolveSibling(""))) {
      return files.limit(MOST_NEIGHBOURS).map(file -> "" + file.getFileName()).sorted().toList();
    } catch (IOException e) {
      return List.of();
    }
  }

  /** Returns the error for something that is true of the file as a whole. */
  ModelException fault(String predicate) {
    return namedAt.source().isEmpty()
        ? new ModelException(line(0), "the file " + predicate)
        : new ModelException(namedAt, "the file '" + path + "' " + predicate);
  }
}
