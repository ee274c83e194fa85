package org.quantumstar.core.method;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/** What a {@link Row} and a {@link Reading} have in common, as {@link Finding} describes it. */
abstract class AbstractFinding {
  /** All of a finding but its value. */
  record Common(
      double time,
      String method,
      double errorEstimate,
      Status status,
      double seconds,
      long messageSize,
      Map<String, Object> details) {
    Common withCost(double wallSeconds, long size) {
      return new Common(time, method, errorEstimate, status, wallSeconds, size, details);
    }

    Common with(Map<String, ?> more) {
      Map<String, Object> all = new LinkedHashMap<>(details);
      all.putAll(more);
      all = Collections.unmodifiableMap(all);
      return new Common(time, method, errorEstimate, status, seconds, messageSize, all);
    }
  }

  final Common common;

  AbstractFinding(Common common) {
    this.common = common;
  }

  abstract Finding withCost(double wallSeconds, long size);

  /** Returns the same value with other parts. */
  abstract Finding with(Common other);

  /** Returns the distance to a finding of the same kind, in log A or in ⟨S⟩. */
  abstract double distance(Finding other);

  /** Returns what tells this finding from others of its time and method, or "". */
  String label() {
    return "";
  }

  /** Returns the estimated error in the measure of {@link #distance}. */
  double uncertainty() {
    return errorEstimate();
  }

  public double time() {
    return common.time;
  }

  public String method() {
    return common.method;
  }

  public double errorEstimate() {
    return common.errorEstimate;
  }

  public Status status() {
    return common.status;
  }

  public double seconds() {
    return common.seconds;
  }

  public long messageSize() {
    return common.messageSize;
  }

  public Map<String, Object> details() {
    return common.details;
  }
}
