package org.quantumstar.core.internal;

import java.util.Locale;
import org.quantumstar.core.method.UnsupportedModelException;

/** Fits work into the memory that this JVM may use. */
public final class Heap {
  private Heap() {}

  /** Returns the bytes that one batch of work should keep to, where smaller batches will do. */
  public static double batchBytes() {
    return Runtime.getRuntime().maxMemory() / 8.0;
  }

  /**
   * Returns how many of the wanted threads have room, if each needs so many bytes.
   *
   * @throws UnsupportedModelException if not even one has
   */
  public static int threads(int wanted, double bytesEach) {
    double room = 0.6 * (double) Runtime.getRuntime().maxMemory();
    if (bytesEach > room) {
      throw new UnsupportedModelException(
          String.format(
              Locale.ROOT,
              "the time panels of this window need a heap of about %.1f GiB; raise it, as with"
                  + " JAVA_OPTS=-Xmx%.0fg, or shorten the window",
              bytesEach / 0.6 / 0x1p30,
              Math.ceil(bytesEach / 0.5 / 0x1p30)));
    }
    return (int) Math.min(wanted, room / bytesEach);
  }
}
