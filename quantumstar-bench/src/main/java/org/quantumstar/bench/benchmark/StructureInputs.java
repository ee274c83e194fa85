package org.quantumstar.bench.benchmark;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * What the suite {@code structure} takes from the command line.
 *
 * @param release the launcher of another build, against which ratios are measured
 * @param radical a model of an electron with mixed protons, in place of the built-in one
 * @param rows the workloads to time, or none for all
 */
public record StructureInputs(Optional<String> release, Optional<Path> radical, List<String> rows) {
  /** Every workload, and no other build. */
  static final StructureInputs NONE =
      new StructureInputs(Optional.empty(), Optional.empty(), List.of());

  /**
   * Checks the inputs.
   *
   * @throws IllegalArgumentException for an unknown row, or a model that is no file
   */
  public StructureInputs {
    rows = List.copyOf(rows);
    for (String row : rows) {
      if (!StructureSuite.ROWS.contains(row)) {
        throw new IllegalArgumentException(
            "unknown row '%s' (the rows are %s)"
                .formatted(row, String.join(", ", StructureSuite.ROWS)));
      }
    }
    if (radical.isPresent() && !Files.isRegularFile(radical.get())) {
      throw new IllegalArgumentException("there is no file " + radical.get());
    }
  }
}
