package org.quantumstar.bench.benchmark;

import java.io.IOException;

/** A named group of measurements. {@link Benchmarks} lists them all. */
interface Suite {
  /** Returns the word that selects this suite. */
  String name();

  /** Returns what it measures, in a few words. */
  String description();

  /** Measures, and hands each figure to {@link SuiteContext#report}. */
  void run(SuiteContext bench) throws IOException;
}
