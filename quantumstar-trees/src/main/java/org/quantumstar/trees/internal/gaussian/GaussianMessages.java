package org.quantumstar.trees.internal.gaussian;

import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongConsumer;
import java.util.stream.Stream;
import org.quantumstar.core.internal.lanes.ComplexArray;
import org.quantumstar.core.internal.lanes.Lanes;
import org.quantumstar.core.internal.recipe.Brood;
import org.quantumstar.core.internal.recipe.Copy;
import org.quantumstar.core.internal.recipe.Recipe;
import org.quantumstar.core.internal.recipe.Site;
import org.quantumstar.core.internal.time.Grid;
import org.quantumstar.trees.internal.Reduction;
import org.quantumstar.trees.internal.TreeWalk;

/** Gaussian messages for one final time. One walk gives all three levels. */
public final class GaussianMessages implements Reduction<Influence> {
  /** So many spins times walks take as long as the Vector API does to warm up. */
  private static final double VECTOR_WORK = 2e4;

  /** A sum of kernels is compressed when it has more modes than this. */
  private static final int MOST_MODES = 256;

  private final Panels panels;
  private final ComplexArray zero;
  private final Runnable onSend;

  public GaussianMessages(Panels panels, Runnable onSend) {
    this.panels = panels;
    this.onSend = onSend;
    zero = panels.zero();
  }

  /** Returns the lanes that are fastest for so many walks over a tree. */
  public static Lanes lanesFor(Recipe recipe, int walks) {
    double[] work = {0};
    recipe.walk(
        (brood, size, parents) ->
            work[0] +=
                (brood.isIdentical() ? 1 : (double) size)
                    * (recipe.isParent(brood.entry()) ? 10 : 1));
    return work[0] * walks > VECTOR_WORK ? Lanes.widest() : Lanes.scalar();
  }

  /**
   * Solves a tree up to the end of a grid, which is refined until it resolves every spin.
   *
   * @param error the numerical error allowed per spin
   * @param progress hears how many inner spins the current walk has finished
   */
  public static Series solve(
      Recipe recipe, Grid first, Lanes lanes, double error, int threads, LongConsumer progress) {
    return new Panels(first, lanes, error)
        .refinedFor(
            panels -> {
              AtomicLong done = new AtomicLong();
              GaussianMessages type =
                  new GaussianMessages(panels, () -> progress.accept(done.incrementAndGet()));
              Influence below = TreeWalk.toRoot(recipe, type, threads);
              return new Vertex(panels, new Site(recipe.root()), below, 0, threads).series();
            });
  }

  @Override
  public Influence leaves(List<Brood> broods) {
    return new Influence(broods, Series.ZERO, zero, zero, Kernel.NONE, null);
  }

  @Override
  public Influence combine(Influence one, Influence other) {
    Kernel kernel = one.kernel().plus(other.kernel());
    return new Influence(
        Stream.concat(one.leaves().stream(), other.leaves().stream()).toList(),
        one.series().plus(other.series()),
        Functions.sum(one.bare(), other.bare()),
        Functions.sum(one.mean(), other.mean()),
        kernel.rank() > MOST_MODES ? compressed(kernel) : kernel,
        Scatterer.join(other.scatterers(), 1, one.scatterers()));
  }

  private Kernel compressed(Kernel sum) {
    double weight = Math.max(1e-3, Math.min(1, sum.size()));
    return sum.compressed(panels, Math.max(1e-14, Math.min(1e-5, 10 * panels.error() / weight)));
  }

  @Override
  public Influence repeat(Influence sent, long copies) {
    if (!sent.leaves().isEmpty()) {
      throw new IllegalArgumentException("identical leaves are repeated by their brood's count");
    }
    double factor = (double) copies;
    return new Influence(
        List.of(),
        sent.series().times(factor),
        Functions.times(factor, sent.bare()),
        Functions.times(factor, sent.mean()),
        sent.kernel().map(a -> Functions.times(factor, a), b -> b),
        Scatterer.join(sent.scatterers(), factor, null));
  }

  @Override
  public Influence send(Copy spin, Influence below) {
    Site site = new Site(spin);
    Edge edge = new Edge(site, panels.grid());
    Vertex vertex = new Vertex(panels, site, below, edge.reach, 1);
    OpenSpin open = new OpenSpin(panels.lanes(), vertex.frame, site.polarization() == 1);
    ComplexArray bare =
        vertex.bareFrame.equals(vertex.frame) ? open.mean() : vertex.bareFrame.weakValues().get(0);
    Kernel children = vertex.kernel().above(10 * vertex.allowed() / Math.min(1, edge.reach));
    Dressing dressing = new Dressing(panels.lanes(), open, children);
    onSend.run();
    double square = Functions.squaredNorm(bare) + Functions.squaredNorm(dressing.mean);
    if (!(square < Influence.POLE * Influence.POLE * bare.re.length)) {
      double error = edge.reach == 0 ? 0 : Double.POSITIVE_INFINITY;
      return Influence.of(vertex.series().withMore(error), zero, Kernel.NONE);
    }
    ComplexArray mean = edge.apply(dressing.mean);
    Kernel kernel = dressing.kernel;
    Scatterer scatterer = Scatterer.of(panels, open, edge);
    // What the dressing leaves out: G2's share of the mean, G1's of the third cumulant, and the
    // kernel's next order. The last is felt only once the parent has flipped the spin, so it can
    // be large where every term of the spin's own vertex vanishes.
    double undressed =
        edge.reach == 0
            ? 0
            : edge.reach * vertex.laterSize() / 2
                + Math.pow(edge.reach, 3) * vertex.firstSize() / 24
                + scatterer.bound() * dressing.change * Math.min(1, Math.sqrt(dressing.change));
    if (!panels.resolves(mean) && edge.reach * dressing.rounding() > panels.error()) {
      // No grid resolves rounding noise. So the dressing is dropped, and counts as an error.
      ComplexArray shift = dressing.shift;
      undressed +=
          edge.reach * Math.sqrt(3 * Functions.squaredNorm(shift) / shift.re.length)
              + scatterer.bound() * dressing.change;
      mean = edge.apply(open.mean());
      kernel = open.kernel();
    }
    panels.requireResolved(mean, 1);
    return new Influence(
        List.of(),
        vertex.series().withMore(Double.isNaN(undressed) ? Double.POSITIVE_INFINITY : undressed),
        edge.apply(bare),
        mean,
        kernel.above(10 * vertex.allowed() / edge.reach / edge.reach).map(edge::apply, edge::apply),
        scatterer);
  }
}
