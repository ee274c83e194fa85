package org.quantumstar.bench.study;

import java.util.List;
import org.quantumstar.bench.plot.Picture;

/**
 * A numerical experiment. Only {@link #measure} solves models: the findings and the figure come
 * from its table alone, so both can be made again from the table's file.
 */
public interface Study {
  /** Returns the name that the command line and the files use. */
  String name();

  /** Returns a few words for the help. */
  String about();

  /** Does the work. */
  DataTable measure(StudyContext context);

  /** Returns the numbers for the summary. */
  List<StudyFinding> findings(DataTable data);

  /** Returns the figure. */
  Picture figure(DataTable data);
}
