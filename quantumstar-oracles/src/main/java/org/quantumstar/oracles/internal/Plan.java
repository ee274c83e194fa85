package org.quantumstar.oracles.internal;

import java.util.Locale;
import java.util.function.Supplier;

/**
 * What an oracle would spend on a model, and the work itself.
 *
 * @param <T> what the work finds
 * @param operations a rough count of floating-point operations
 * @param size the complex numbers that describe the bath or the state
 * @param work does the work; it throws {@link Misfit} if it meets a spin that does not fit
 */
public record Plan<T>(double operations, long size, Supplier<T> work) {
  /** A plan looks at so many copies of an entry. The work checks the rest. */
  public static final int SAMPLED_COPIES = 2048;

  /** About a day on a workstation. */
  private static final double MOST_OPERATIONS = 1e15;

  /** The share of the heap that large arrays can count on: a collector may keep the rest young. */
  private static final double HEAP_SHARE = 0.7;

  private static final String[] UNITS = {"MiB", "GiB", "TiB", "PiB", "EiB", "ZiB"};

  /** Returns this plan, unless it would never end. */
  public Plan<T> affordable() {
    if (!(operations <= MOST_OPERATIONS)) {
      throw new Misfit(
          String.format(
              Locale.ROOT,
              "it would take about %.0e operations, and the limit is %.0e",
              operations,
              MOST_OPERATIONS));
    }
    return this;
  }

  /** Refuses a need for more memory than the heap has. */
  public static void requireBytes(String what, double bytes) {
    requireLog2Bytes(what, Math.log(bytes) / Math.log(2));
  }

  /** As {@link #requireBytes}, for needs that a double cannot count. */
  public static void requireLog2Bytes(String what, double log2Bytes) {
    double room = Math.log(HEAP_SHARE * Runtime.getRuntime().maxMemory()) / Math.log(2);
    if (log2Bytes > room) {
      throw new Misfit(
          "%s would need %s of memory, and Java's heap has room for %s%s"
              .formatted(
                  what,
                  bytes(log2Bytes),
                  bytes(room),
                  log2Bytes < room + 3 ? " (-Xmx in JAVA_OPTS sets that)" : ""));
    }
  }

  private static String bytes(double log2Bytes) {
    double unit = Math.max(0, Math.floor(log2Bytes / 10) - 2);
    if (unit >= UNITS.length) {
      return String.format(Locale.ROOT, "about 10^%.0f bytes", log2Bytes * Math.log10(2));
    }
    double count = Math.pow(2, log2Bytes - 10 * (unit + 2));
    return String.format(Locale.ROOT, count < 10 ? "%.1f %s" : "%.0f %s", count, UNITS[(int) unit]);
  }
}
