package org.quantumstar.bench.study;

/**
 * One number that a study has found.
 *
 * @param name its name in the summary
 * @param paper the paper's value, or NaN if it gives none
 * @param ours our value, or NaN if what it describes did not happen
 */
public record StudyFinding(String name, double paper, double ours) {
  /** Creates a finding that goes past the paper. */
  StudyFinding(String name, double ours) {
    this(name, Double.NaN, ours);
  }
}
