package org.quantumstar.bench.study;

import org.quantumstar.bench.plot.Picture;

/**
 * A numerical experiment. Only {@link #measure} solves models: the findings and the figure come
 * from its table alone, so both can be made again from the table's file.
 */
public interface Study {
  /** Solves the study's models, and returns a row for each measurement. */
  DataTable measure(StudyContext context);

  /** Adds the numbers that the summary should show. */
  void summarise(DataTable data, StudyFindings findings);

  /** Returns the figure. */
  Picture figure(DataTable data);
}
