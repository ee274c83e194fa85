package org.quantumstar.bench.benchmark;

import java.io.IOException;

/** A group of measurements. {@link Benchmarks} lists them all. */
interface Suite {
  /** Measures, and hands each figure to {@link SuiteContext#report}. */
  void run(SuiteContext bench) throws IOException;
}
