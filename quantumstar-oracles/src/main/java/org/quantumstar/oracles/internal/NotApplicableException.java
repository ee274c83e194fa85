package org.quantumstar.oracles.internal;

import org.quantumstar.core.internal.support.ErrorText;
import org.quantumstar.core.model.Site;

/** A model breaks an oracle's assumption, or is too large for it. */
public final class NotApplicableException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** Takes a reason that reads on from "cannot do this model: ". */
  public NotApplicableException(String reason) {
    super(reason, null, false, false);
  }

  /** Takes a reason in which {@code {}} stands for one copy of an entry. */
  public NotApplicableException(String reason, Site site) {
    this(
        reason.replace(
            "{}",
            ErrorText.quote(site.name())
                + (site.index() == 0 ? "" : " (index " + site.index() + ")")));
  }
}
