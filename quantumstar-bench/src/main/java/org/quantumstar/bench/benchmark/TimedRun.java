package org.quantumstar.bench.benchmark;

import com.fasterxml.jackson.databind.JsonNode;
import org.apache.commons.math3.complex.Complex;

/**
 * One timed {@code quantumstar run}.
 *
 * @param seconds the wall time of the whole process, the JVM's start included
 * @param report what it printed, as JSON with costs
 */
record TimedRun(double seconds, JsonNode report) {
  /** Returns a method's row at the last output time. */
  JsonNode row(String method) {
    JsonNode rows = report.path("rows");
    for (int k = rows.size() - 1; k >= 0; k--) {
      if (rows.get(k).path("method").asText().equals(method)) {
        return rows.get(k);
      }
    }
    throw new IllegalArgumentException("the run has no row of " + method);
  }

  /** Returns the time that a method took within the process. */
  double solverSeconds(String method) {
    return row(method).path("seconds").asDouble();
  }

  /** Returns a method's log A at the last output time. */
  Complex logAmplitude(String method) {
    return complex(row(method).path("log_abs"), row(method).path("phase"));
  }

  /** Returns a level's own term in log A at the last output time. */
  Complex increment(String level) {
    JsonNode pair = row(level).path("increment");
    return complex(pair.path(0), pair.path(1));
  }

  private static Complex complex(JsonNode real, JsonNode imaginary) {
    return new Complex(real.asDouble(Double.NaN), imaginary.asDouble(Double.NaN));
  }

  /** Returns how many of its rows are ok. */
  long okRows() {
    return report
        .path("rows")
        .valueStream()
        .filter(row -> row.path("status").asText().equals("ok"))
        .count();
  }
}
