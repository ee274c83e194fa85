package org.quantumstar.core.method;

/** Does the parts of some work one after another, under one budget and one report of progress. */
final class InTurn {
  /** One part. */
  interface Part {
    void run(int number, Options own);
  }

  private InTurn() {}

  /**
   * Each part gets an equal share of what is left of the budget, and the later ones what it does
   * not use.
   */
  static void run(String stage, int parts, Options options, Part part) {
    for (int number = 0; number < parts; number++) {
      int finished = number;
      options.progress().report(stage, finished, parts);
      double share = options.budget().left() / (parts - number);
      Budget own = Budget.of(share);
      part.run(
          number,
          options
              .withBudget(own)
              .withProgress(
                  (inner, done, total) -> options.progress().report(stage, finished, parts)));
      options.budget().spend(Double.isFinite(share) ? share - own.left() : 0);
    }
    options.progress().report(stage, parts, parts);
  }
}
