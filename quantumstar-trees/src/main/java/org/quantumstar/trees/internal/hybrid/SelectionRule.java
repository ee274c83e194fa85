package org.quantumstar.trees.internal.hybrid;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import org.quantumstar.core.internal.Words;
import org.quantumstar.core.internal.recipe.Entry;
import org.quantumstar.core.internal.recipe.Recipe;
import org.quantumstar.core.internal.recipe.Site;
import org.quantumstar.core.internal.time.Grid;
import org.quantumstar.core.model.Message;
import org.quantumstar.core.model.ModelException;
import org.quantumstar.tensornet.InfluenceMatrixMethod;
import org.quantumstar.trees.internal.gaussian.Edge;
import org.quantumstar.trees.internal.hybrid.Plan.Choice;

/**
 * Chooses the message type of each entry's edges. Gaussian messages are far cheaper, so an entry
 * keeps them unless their predicted error is over its share of the target.
 *
 * <p>With R = ∫|K|dt for an edge that has n siblings, G2 errs by about R⁴ (1 + n R²)/300 per edge.
 * Above an influence matrix the third cumulant is not known, and the error is about R³/50.
 */
final class SelectionRule {
  private static final double QUARTIC_DIVISOR = 300;

  /** So many edges of an entry are looked at, a few under each parent. */
  private static final int MOST_SAMPLED = 1024;

  /** With more distinct spins than this, influence matrices take too long to be chosen. */
  private static final double MOST_MATRICES = 2e4;

  /** What is known of one entry's edges. */
  private static final class Edges {
    double count;
    double distinct;
    int sampled;
    double reach;
    double cubes;
    double quartics;
  }

  private SelectionRule() {}

  /** Returns the plan for the window of a grid. */
  static Plan plan(Recipe recipe, Grid grid, double target) {
    List<Entry> entries = recipe.entries();
    Edges[] edges = new Edges[entries.size()];
    Arrays.setAll(edges, id -> new Edges());
    recipe.walk(
        (brood, size, parents) -> {
          Edges its = edges[brood.entry().id()];
          its.count += parents * (double) size;
          its.distinct += brood.isIdentical() ? 1 : (double) size;
          brood
              .distinct()
              .limit(its.sampled == 0 ? MOST_SAMPLED : its.sampled < MOST_SAMPLED ? 4 : 0)
              .forEach(
                  copy -> {
                    double reach = new Edge(new Site(copy), grid).reach;
                    its.sampled++;
                    its.reach = Math.max(its.reach, reach);
                    its.cubes += Math.pow(reach, 3);
                    its.quartics += Math.pow(reach, 4) * (1 + (double) size * reach * reach);
                  });
        });
    Choice[] choices = new Choice[entries.size()];
    choices[0] = new Choice(false, null, "", 0);
    BitSet aboveMatrix = new BitSet();
    double share = target / Math.max(1, entries.size() - 1);
    for (int id = entries.size() - 1; id > 0; id--) {
      Entry entry = entries.get(id);
      Message message = entry.message();
      choices[id] =
          message == null ? choose(edges[id], aboveMatrix.get(id), share) : asked(entry, message);
      if (choices[id].im()) {
        aboveMatrix.set(entry.parent());
      }
    }
    return new Plan(List.of(choices));
  }

  private static Choice choose(Edges edges, boolean aboveMatrix, double share) {
    double each =
        aboveMatrix ? edges.cubes / Projection.CUBIC_DIVISOR : edges.quartics / QUARTIC_DIVISOR;
    double error = edges.count * each / Math.max(1, edges.sampled);
    String facts =
        String.format(
            Locale.ROOT,
            "accumulated coupling up to %.2g; Gaussian messages should err by %.1e, %s their share %.1e of the target",
            edges.reach,
            error,
            error > share ? "over" : "within",
            share);
    if (edges.distinct > MOST_MATRICES) {
      return new Choice(false, null, facts + "; there are too many distinct spins for im", 0);
    }
    return new Choice(error > share, null, facts, error > share ? 0 : error);
  }

  private static Choice asked(Entry entry, Message message) {
    List<String> types = List.of(Plan.GAUSSIAN, Plan.IM);
    if (!types.contains(message.type())) {
      throw new ModelException(
          entry.location(),
          "unknown message type %s (the types are %s)%s"
              .formatted(
                  Words.quote(message.type()),
                  String.join(", ", types),
                  Words.suggest(message.type(), types)));
    }
    boolean im = message.type().equals(Plan.IM);
    Integer chi = null;
    for (var option : message.options().entrySet()) {
      if (!im || !option.getKey().equals("chi")) {
        throw new ModelException(
            entry.location(),
            "the message type %s has no option %s%s"
                .formatted(
                    message.type(), Words.quote(option.getKey()), im ? " (it has chi)" : ""));
      }
      try {
        chi = InfluenceMatrixMethod.CHI.parse(option.getValue());
      } catch (IllegalArgumentException invalid) {
        throw new ModelException(entry.location(), String.valueOf(invalid.getMessage()));
      }
    }
    return new Choice(im, chi, "the model asks for it", 0);
  }
}
