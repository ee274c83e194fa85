package org.quantumstar.core.method;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.quantumstar.core.model.Model;

/** How a method is to be run. Immutable: start from {@link #defaults} and use the withers. */
public final class Options {
  private static final int MOST_THREADS = 4096;

  private final OptionalDouble tolerance;
  private final OptionalDouble epsilon;
  private final int threads;
  private final Progress progress;
  private final Map<String, String> settings;
  private final List<Correlator> correlators;
  private final List<String> spins;
  private final Budget budget;

  private Options(
      OptionalDouble tolerance,
      OptionalDouble epsilon,
      int threads,
      Progress progress,
      Map<String, String> settings,
      List<Correlator> correlators,
      List<String> spins,
      Budget budget) {
    this.spins = spins;
    this.budget = budget;
    this.tolerance = tolerance;
    this.epsilon = epsilon;
    this.threads = threads;
    this.progress = progress;
    this.settings = settings;
    this.correlators = correlators;
  }

  /** Returns the default tolerance and ε, all cores and no progress reports. */
  public static Options defaults() {
    int cores = Runtime.getRuntime().availableProcessors();
    return new Options(
        OptionalDouble.empty(),
        OptionalDouble.empty(),
        cores,
        Progress.NONE,
        Map.of(),
        List.of(),
        List.of(),
        Budget.UNLIMITED);
  }

  /** Sets the numerical error allowed in log A, which must be positive and finite. */
  public Options withTolerance(double value) {
    return new Options(
        OptionalDouble.of(positive("tolerance", value)),
        epsilon,
        threads,
        progress,
        settings,
        correlators,
        spins,
        budget);
  }

  /** Sets ε, the largest estimated error, in log A or in ⟨S⟩, that is still called ok. */
  public Options withEpsilon(double value) {
    return new Options(
        tolerance,
        OptionalDouble.of(positive("epsilon", value)),
        threads,
        progress,
        settings,
        correlators,
        spins,
        budget);
  }

  /** Sets the number of threads. Results do not depend on it. */
  public Options withThreads(int number) {
    if (number < 1 || number > MOST_THREADS) {
      throw new IllegalArgumentException(
          "threads must be between 1 and " + MOST_THREADS + ", not " + number);
    }
    return new Options(tolerance, epsilon, number, progress, settings, correlators, spins, budget);
  }

  /** Sets the correlators that an {@link Observer} is to compute. Repeats count once. */
  public Options withCorrelators(List<Correlator> wanted) {
    return new Options(
        tolerance,
        epsilon,
        threads,
        progress,
        settings,
        wanted.stream().distinct().toList(),
        spins,
        budget);
  }

  /**
   * Sets the spins that {@link Observers} reads in place of the root. Each is {@code NAME:INDEX}
   * for one spin, {@code NAME} for the mean over an entry's copies, or {@code all}. Where an entry
   * has copies under several parents, {@code arm:1/leaf:3} names the parent too. Repeats count
   * once. {@link Reading#label} says which spin a row is of.
   */
  public Options withSpins(List<String> wanted) {
    return new Options(
        tolerance,
        epsilon,
        threads,
        progress,
        settings,
        correlators,
        wanted.stream().distinct().toList(),
        budget);
  }

  /** Sets who hears about progress. */
  public Options withProgress(Progress listener) {
    return new Options(tolerance, epsilon, threads, listener, settings, correlators, spins, budget);
  }

  /**
   * Sets one of a method's own options.
   *
   * @throws IllegalArgumentException if the setting does not allow the value
   */
  public <T> Options with(Setting<T> setting, T value) {
    return with(setting.name(), String.valueOf(setting.parse(String.valueOf(value))));
  }

  /** Sets one of a method's own options as a user wrote it. It is checked when it is read. */
  public Options with(String setting, String text) {
    Map<String, String> more = new LinkedHashMap<>(settings);
    more.put(setting, text);
    return new Options(
        tolerance,
        epsilon,
        threads,
        progress,
        Collections.unmodifiableMap(more),
        correlators,
        spins,
        budget);
  }

  private static double positive(String name, double value) {
    if (!(value > 0 && Double.isFinite(value))) {
      throw new IllegalArgumentException(name + " must be a positive number, not " + value);
    }
    return value;
  }

  /** Returns the tolerance for a model: as it was set, or else 1e-8 or 1e-12 per spin if more. */
  public double tolerance(Model model) {
    return tolerance.orElseGet(() -> Math.max(1e-8, 1e-12 * model.spinCount()));
  }

  /** Returns the largest estimated error in log A that is still called ok: 0.1 unless set. */
  public double epsilon() {
    return epsilon.orElse(0.1);
  }

  /** Returns the largest estimated error in ⟨S⟩ that is still called ok: 0.01 unless set. */
  public double spinEpsilon() {
    return epsilon.orElse(0.01);
  }

  /** Returns the correlators that an {@link Observer} is to compute, in order. */
  public List<Correlator> correlators() {
    return correlators;
  }

  /** Returns the spins that were asked for. If there are none, the root is read. */
  public List<String> spins() {
    return spins;
  }

  /** Returns the number of threads. */
  public int threads() {
    return threads;
  }

  /** Returns who hears about progress. */
  public Progress progress() {
    return progress;
  }

  /**
   * Returns a setting's value: as it was set, or else its default, or else nothing.
   *
   * @throws IllegalArgumentException if it was set to a value that it does not allow
   */
  public <T> Optional<T> get(Setting<T> setting) {
    String text = settings.get(setting.name());
    return text == null ? setting.defaultValue() : Optional.of(setting.parse(text));
  }

  /** Returns the settings that were given, by name, as text. */
  public Map<String, String> settings() {
    return settings;
  }

  /**
   * Sets the work that may be spent on refining an answer. All calls with these options share it.
   * {@link Solvers#AUTO} replaces it by budgets from its {@link Solvers#TIME_LIMIT}.
   */
  public Options withBudget(Budget work) {
    return new Options(tolerance, epsilon, threads, progress, settings, correlators, spins, work);
  }

  /** Returns the work that may still be spent, which is unlimited unless it was set. */
  public Budget budget() {
    return budget;
  }
}
