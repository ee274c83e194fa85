package org.quantumstar.core.internal.solve;

import java.util.Locale;
import java.util.Optional;
import org.quantumstar.core.method.UnsupportedModelException;

/** Decides what fits in the memory that this JVM may use. */
public final class Heap {
  /**
   * The share of the heap that work can count on. A collector may keep the rest for young objects.
   */
  private static final double SHARE = 0.7;

  /**
   * Allows for object headers and garbage where a need is many small arrays, and not a few large
   * ones.
   */
  public static final double SMALL_ARRAYS = 7.0 / 6;

  private static final String[] UNITS = {"MiB", "GiB", "TiB", "PiB", "EiB", "ZiB"};

  private Heap() {}

  /** Returns the bytes that one batch of work should keep to, where smaller batches will do. */
  public static double batchBytes() {
    return Runtime.getRuntime().maxMemory() / 8.0;
  }

  /** Returns how many times a need of so many bytes fits. Below 1, it does not. */
  public static double timesFitting(double bytes) {
    return SHARE * (double) Runtime.getRuntime().maxMemory() / bytes;
  }

  /**
   * Returns how many of the wanted threads have room for their time panels, if each needs so many
   * bytes.
   *
   * @throws UnsupportedModelException if not even one has
   */
  public static int threads(int wanted, double bytesEach) {
    double fitting = timesFitting(SMALL_ARRAYS * bytesEach);
    if (fitting < 1) {
      String shortage =
          shortage("the time panels of this window", log2(SMALL_ARRAYS * bytesEach)).orElseThrow();
      throw new UnsupportedModelException(shortage + "; a shorter window needs less");
    }
    return (int) Math.min(wanted, fitting);
  }

  /**
   * Says that something does not fit, if it does not.
   *
   * @param log2Bytes the need as a logarithm, since that of a state vector can overflow a double
   */
  public static Optional<String> shortage(String what, double log2Bytes) {
    double room = log2(timesFitting(1));
    if (log2Bytes < room) {
      return Optional.empty();
    }
    String hint = log2Bytes < room + 3 ? " (-Xmx in JAVA_OPTS sets that)" : "";
    return Optional.of(
        "%s would need %s of memory, and Java's heap has room for %s%s"
            .formatted(what, inWords(log2Bytes), inWords(room), hint));
  }

  public static double log2(double bytes) {
    return Math.log(bytes) / Math.log(2);
  }

  private static String inWords(double log2Bytes) {
    double unit = Math.max(0, Math.floor(log2Bytes / 10) - 2);
    if (unit >= UNITS.length) {
      return String.format(Locale.ROOT, "about 10^%.0f bytes", log2Bytes * Math.log10(2));
    }
    double count = Math.pow(2, log2Bytes - 10 * (unit + 2));
    return String.format(Locale.ROOT, count < 10 ? "%.1f %s" : "%.0f %s", count, UNITS[(int) unit]);
  }
}
