package org.quantumstar.oracles.internal;

import org.quantumstar.core.internal.Words;
import org.quantumstar.core.internal.recipe.Copy;
import org.quantumstar.core.internal.recipe.Entry;

/** A model breaks an oracle's assumption, or is too large for it. */
public final class Misfit extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** Takes a reason that reads on from "cannot do this model: ". */
  public Misfit(String reason) {
    super(reason, null, false, false);
  }

  /** Takes a reason in which {@code {}} stands for an entry. */
  public Misfit(String reason, Entry culprit) {
    this(reason.replace("{}", Words.quote(culprit.name())));
  }

  /** Takes a reason in which {@code {}} stands for one copy of an entry. */
  public Misfit(String reason, Copy culprit) {
    this(
        reason.replace("{}", culprit.index() == 0 ? "{}" : "{} (index " + culprit.index() + ")"),
        culprit.entry());
  }

  public String reason() {
    return String.valueOf(getMessage());
  }
}
