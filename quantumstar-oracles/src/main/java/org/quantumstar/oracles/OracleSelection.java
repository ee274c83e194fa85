package org.quantumstar.oracles;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.quantumstar.core.method.Support;
import org.quantumstar.core.method.UnsupportedModelException;
import org.quantumstar.oracles.internal.NotApplicableException;
import org.quantumstar.oracles.internal.Oracle;
import org.quantumstar.oracles.internal.OraclePlan;

/**
 * The oracles of one name that fit a model, cheapest first, and why the others do not.
 *
 * @param <T> what they are asked for
 */
final class OracleSelection<T> {
  /** What an oracle found, the wall time that it took, and the size of its state. */
  record Answer<T>(String oracle, T value, double seconds, long size) {}

  private record Offer<T>(Oracle oracle, OraclePlan<T> plan) {}

  private final long start = System.nanoTime();
  private final String name;
  private final List<Offer<T>> offers = new ArrayList<>();
  private final Map<String, List<String>> misfits = new LinkedHashMap<>();

  OracleSelection(String name, Function<Oracle, OraclePlan<T>> planner) {
    this.name = name;
    for (Oracle oracle : OracleCatalogue.candidates(name)) {
      try {
        offers.add(new Offer<>(oracle, planner.apply(oracle).affordable()));
      } catch (NotApplicableException misfit) {
        note(oracle, misfit);
      }
    }
    offers.sort(Comparator.comparingDouble(offer -> offer.plan.operations()));
  }

  /** Returns the rows of several names, by time and then by name. */
  static <R> List<R> byTime(List<List<R>> columns) {
    List<R> rows = new ArrayList<>();
    for (int time = 0; !columns.isEmpty() && time < columns.get(0).size(); time++) {
      for (List<R> column : columns) {
        rows.add(column.get(time));
      }
    }
    return rows;
  }

  Support support() {
    return offers.isEmpty()
        ? Support.refused(refusal())
        : Support.at(offers.get(0).plan.operations());
  }

  /** A plan samples a large bath, so its oracle may still meet a spin that does not fit. */
  Answer<T> solve() {
    for (Offer<T> offer : offers) {
      try {
        T value = offer.plan.work().get();
        double seconds = (System.nanoTime() - start) * 1e-9;
        return new Answer<>(offer.oracle.name(), value, seconds, offer.plan.size());
      } catch (NotApplicableException misfit) {
        note(offer.oracle, misfit);
      }
    }
    throw new UnsupportedModelException(name + " cannot do this model: " + refusal());
  }

  private void note(Oracle oracle, NotApplicableException misfit) {
    misfits.computeIfAbsent(misfit.reason(), key -> new ArrayList<>()).add(oracle.name());
  }

  private String refusal() {
    if (misfits.size() == 1) {
      return misfits.keySet().iterator().next();
    }
    return misfits.entrySet().stream()
        .map(misfit -> "for " + String.join("/", misfit.getValue()) + ", " + misfit.getKey())
        .collect(Collectors.joining("; "));
  }
}
