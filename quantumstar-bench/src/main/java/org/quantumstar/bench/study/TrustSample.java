package org.quantumstar.bench.study;

import java.util.Locale;
import java.util.function.Function;
import java.util.function.LongFunction;

/** The sets of models of the study {@code trust}. Each method is judged on each set apart. */
enum TrustSample {
  /** Stars and trees of spins ½. */
  TREES("", TrustModel::text, seed -> TrustModel.Family.of(seed).name()),

  /** Higher spins, interacting baths and pulse sequences. */
  BATHS("_baths", TrustBath::text, seed -> TrustBath.Family.of(seed).name()),

  /** Spins ½ on graphs with loops. */
  GRAPHS("_graphs", TrustGraph::text, seed -> TrustGraph.Family.of(seed).name()),

  /** Spins that relax, dephase or are pumped. */
  LOSSY("_lossy", TrustLossy::text, seed -> TrustLossy.Family.of(seed).name());

  /** What the set adds to the names in the study's summary. */
  final String suffix;

  @SuppressWarnings("ImmutableEnumChecker") // Both functions have no state.
  private final Function<Draws, String> text;

  @SuppressWarnings("ImmutableEnumChecker")
  private final LongFunction<String> family;

  TrustSample(String suffix, Function<Draws, String> text, LongFunction<String> family) {
    this.suffix = suffix;
    this.text = text;
    this.family = family;
  }

  /** Returns the text of a model file, on one line. */
  String text(Draws draws) {
    return text.apply(draws);
  }

  String family(long seed) {
    return family.apply(seed).toLowerCase(Locale.ROOT);
  }
}
