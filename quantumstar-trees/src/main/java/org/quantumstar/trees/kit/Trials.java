package org.quantumstar.trees.kit;

import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.RandomGenerator;
import net.jqwik.api.Shrinkable;
import org.jspecify.annotations.Nullable;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.method.UnsupportedModelException;
import org.quantumstar.tensornet.InfluenceMatrixMethod;

/**
 * Tries checks of one solver on random models, and shrinks the first model that fails.
 *
 * <p>It drives jqwik's generators itself, so that only supported models count as tries, and so that
 * shrinking ends after a number of solves and not of seconds.
 */
record Trials(NamedSolver solver, NamedSolver reference, long seed, int tries) {
  /** The most spins in a model, for which any reference is still quick. */
  static final int MOST_SPINS = 6;

  /** Models drawn for each try, at most. The rarest built-in family is 1 model in 14. */
  private static final int MOST_DRAWS = 100;

  /** Models checked while one is shrunk, at most. */
  private static final int MOST_SHRINKS = 1000;

  /** A model and what a check threw for it. */
  private record Failure(Shrinkable<SampleModel> model, Throwable cause) {}

  /** Ends a check of a model that can show nothing. */
  private static final class Unsuitable extends RuntimeException {
    private static final long serialVersionUID = 1L;
  }

  /** Inside a check, passes over the model unless a condition holds. */
  static void assume(boolean condition) {
    if (!condition) {
      throw new Unsuitable();
    }
  }

  /** Returns the seed that the system property gives, or the default one. */
  static long chosenSeed() {
    return Long.parseLong(System.getProperty("quantumstar.seed", "1"));
  }

  /** Returns the tries that the system property gives, or else a contract's own. */
  static int chosenTries(int otherwise) {
    return Integer.parseInt(System.getProperty("quantumstar.tries", String.valueOf(otherwise)));
  }

  /** Returns the options that contracts use by default. */
  static Options defaultOptions() {
    return Options.defaults().withThreads(1).with(InfluenceMatrixMethod.TARGET, 1e-6);
  }

  /** Returns these trials with other options for the solver and the reference. */
  Trials with(Options options) {
    return new Trials(solver.with(options), reference.with(options), seed, tries);
  }

  /**
   * Checks models until enough have passed. A model does not count if it is refused, or if the
   * check's {@linkplain #assume assumptions} do not hold for it.
   *
   * @throws AssertionError if no model counts; or if one fails, with a model file as its message
   */
  void forAll(Arbitrary<SampleModel> models, Consumer<SampleModel> check) {
    RandomGenerator<SampleModel> generator = models.generator(tries);
    Random random = new Random(new SplittableRandom(seed).nextLong());
    RuntimeException lastSkip = null;
    int passed = 0;
    for (long drawn = 0; passed < tries && drawn < (long) MOST_DRAWS * tries; drawn++) {
      Shrinkable<SampleModel> model = generator.next(random);
      try {
        check.accept(model.value());
        passed++;
      } catch (UnsupportedModelException | Unsuitable skip) {
        lastSkip = skip;
      } catch (AssertionError | RuntimeException cause) {
        throw report(smallest(new Failure(model, cause), check));
      }
    }
    if (passed == 0) {
      throw new AssertionError(solver.name() + " met no suitable model that it supports", lastSkip);
    }
  }

  /** Takes each simpler model that fails too, in passes over the candidates until none does. */
  private static Failure smallest(Failure first, Consumer<SampleModel> check) {
    Set<SampleModel> checked = new HashSet<>(Set.of(first.model().value()));
    Failure smallest = first;
    for (int before = 0; before < checked.size(); ) {
      before = checked.size();
      List<Shrinkable<SampleModel>> candidates = smallest.model().shrink().toList();
      for (int k = 0; k < candidates.size() && checked.size() < MOST_SHRINKS; ) {
        Shrinkable<SampleModel> candidate = candidates.get(k);
        Failure failure = checked.add(candidate.value()) ? failure(candidate, check) : null;
        if (failure == null) {
          k++;
        } else {
          smallest = failure;
          candidates = candidate.shrink().toList();
        }
      }
    }
    return smallest;
  }

  private static @Nullable Failure failure(
      Shrinkable<SampleModel> model, Consumer<SampleModel> check) {
    try {
      check.accept(model.value());
      return null;
    } catch (UnsupportedModelException | Unsuitable skip) {
      return null;
    } catch (AssertionError | RuntimeException cause) {
      return new Failure(model, cause);
    }
  }

  private AssertionError report(Failure failure) {
    Throwable cause = failure.cause();
    String comments =
        """
        %s
        The smallest failing model, with quantumstar.seed=%s. Save it as model.yaml, and run:
        %s
        """
            .formatted(
                cause instanceof AssertionError ? cause.getMessage() : cause,
                seed,
                solver.commandLine(failure.model().value().build(), reference));
    return new AssertionError(
        "\n" + comments.replaceAll("(?m)^", "# ") + failure.model().value(), cause);
  }
}
