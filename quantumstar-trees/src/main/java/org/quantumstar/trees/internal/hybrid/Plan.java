package org.quantumstar.trees.internal.hybrid;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.quantumstar.core.internal.recipe.Entry;

/**
 * The type of message on the edges of each entry.
 *
 * @param choices by the entry's id; the root's is not used
 */
record Plan(List<Plan.Choice> choices) {
  static final String GAUSSIAN = "gaussian";
  static final String IM = "im";

  /**
   * The choice for one entry.
   *
   * @param chi the widest bond that the model allows these edges, if it says
   * @param risk the predicted error of a Gaussian choice that may be revised; else zero
   */
  record Choice(boolean im, @Nullable Integer chi, String reason, double risk) {}

  boolean isIm(Entry entry) {
    return choices.get(entry.id()).im;
  }

  Optional<Integer> chi(Entry entry) {
    return Optional.ofNullable(choices.get(entry.id()).chi);
  }

  boolean isAllGaussian() {
    return choices.stream().skip(1).noneMatch(Choice::im);
  }

  /** Returns whether this is the method {@code im} itself. */
  boolean isPlainIm() {
    return !isAllGaussian()
        && choices.stream().skip(1).allMatch(choice -> choice.im && choice.chi == null);
  }

  /** Returns the plan with its riskiest Gaussian edges changed, if any may be. */
  Optional<Plan> escalated(String reason) {
    double most = choices.stream().mapToDouble(Choice::risk).max().orElse(0);
    List<Choice> revised =
        choices.stream()
            .map(one -> one.risk > most / 4 ? new Choice(true, null, reason, 0) : one)
            .toList();
    return most > 0 ? Optional.of(new Plan(revised)) : Optional.empty();
  }
}
