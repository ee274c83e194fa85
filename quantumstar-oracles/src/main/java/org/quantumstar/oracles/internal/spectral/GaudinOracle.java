package org.quantumstar.oracles.internal.spectral;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.quantumstar.core.internal.support.TaskPool;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.model.Model;
import org.quantumstar.oracles.internal.AmplitudeSeries;
import org.quantumstar.oracles.internal.BlochMap;
import org.quantumstar.oracles.internal.BlochSeries;
import org.quantumstar.oracles.internal.ModelChecks;
import org.quantumstar.oracles.internal.NotApplicableException;
import org.quantumstar.oracles.internal.Oracle;
import org.quantumstar.oracles.internal.OraclePlan;
import org.quantumstar.oracles.internal.Vectors;
import org.quantumstar.oracles.internal.spectral.IsotropicStar.Member;

/**
 * A polarised bath with any isotropic couplings J_c, and all fields along it. The total spin on
 * that axis is kept, so the root's aligned part is an eigenstate, of energy E₀ = Σ b/2 + Σ J/4, and
 * its flipped part stays among the states with one flip. There H − E₀ is an arrow matrix: −b₀ − Σ
 * J/2 for the root, −b_c − J_c/2 for a leaf, and J_c/2 between them (times √n for n identical
 * leaves). {@link Lanczos} solves it in time proportional to the number of leaves. The root may be
 * mixed. If its flipped state survives with the amplitude a, its coherence takes the factor a.
 */
public final class GaudinOracle implements Oracle {
  /** The matrix while it is gathered and when it is used, and the recursion's vectors. */
  private static final int BYTES_PER_LEAF = 8 * (6 + Lanczos.VECTORS);

  @Override
  public String name() {
    return "gaudin";
  }

  @Override
  public OraclePlan<AmplitudeSeries> plan(Model model, Options options) {
    return plan(model, options, (arrow, flipped) -> arrow.amplitudeSeries(flipped, model));
  }

  @Override
  public OraclePlan<BlochSeries> observe(Model model, Options options) {
    return plan(model, options, (arrow, flipped) -> arrow.blochSeries(flipped, model));
  }

  private <T> OraclePlan<T> plan(
      Model model, Options options, BiFunction<Arrow, Spectrum, T> reader) {
    IsotropicStar star = new IsotropicStar(model);
    Arrow sample = new Arrow(star);
    star.sampleLeaves(sample::add);
    double leaves = Math.min(ModelChecks.distinctBound(star.siblingGroups), model.spinCount());
    OraclePlan.requireBytes("the states with one flip", BYTES_PER_LEAF * leaves);
    if (leaves >= 0x1p30) {
      throw new NotApplicableException("it has more than the limit of 2^30 different leaves");
    }
    double normIntegral = sample.halfWidth() * model.end();
    double expectedSteps = Lanczos.steps(normIntegral, leaves + 1);
    return new OraclePlan<>(
        200 * leaves + Lanczos.cost(normIntegral, leaves + 1, 20 * leaves),
        (long) leaves + 1,
        () -> {
          Arrow arrow = new Arrow(star);
          star.forEachLeaf(arrow::add);
          return reader.apply(arrow, arrow.solve(model, options, expectedSteps));
        },
        () -> star.forEachLeaf(new Arrow(star)::add));
  }

  /** Gathers the arrow matrix. Index 0 is the state with the root flipped. */
  private final class Arrow {
    private final IsotropicStar star;
    private final Vector3D axis;
    private final DoubleStream.Builder levels = DoubleStream.builder().add(0);
    private final DoubleStream.Builder links = DoubleStream.builder().add(0);
    private final DoubleSummaryStatistics fields = new DoubleSummaryStatistics();
    private final DoubleSummaryStatistics couplings = new DoubleSummaryStatistics();
    private final double rootField;

    Arrow(IsotropicStar star) {
      this.star = star;
      axis = star.firstLeaf.direction();
      rootField = field(star.root);
    }

    private double field(Member spin) {
      if (!ModelChecks.isAlong(spin.field(), axis)) {
        throw new NotApplicableException(
            "the field of {} is not along the bath's polarization", spin.site());
      }
      return spin.field().dotProduct(axis);
    }

    void add(Member leaf) {
      if (leaf.isMixed()) {
        throw new NotApplicableException(
            "it needs fully polarised leaves, but {} is mixed", leaf.site());
      }
      leaf.requireStateOf(star.firstLeaf);
      double field = field(leaf);
      fields.accept(leaf.count() * field);
      couplings.accept(leaf.count() * leaf.coupling());
      levels.add(-field - leaf.coupling() / 2);
      links.add(Math.sqrt(leaf.count()) * leaf.coupling() / 2);
    }

    private double[] diagonal() {
      double[] diagonal = levels.build().toArray();
      diagonal[0] = -rootField - couplings.getSum() / 2;
      return diagonal;
    }

    /** Returns a bound on half the width of the spectrum. This uses up the arrow. */
    double halfWidth() {
      DoubleSummaryStatistics range = Arrays.stream(diagonal()).summaryStatistics();
      return (range.getMax() - range.getMin()) / 2 + Math.sqrt(links.build().map(x -> x * x).sum());
    }

    /** Returns the spectrum of the flipped root, with energies counted from E₀. */
    Spectrum solve(Model model, Options options, double expectedSteps) {
      double[] diagonal = diagonal();
      double[] border = links.build().toArray();

      Vectors vectors = new Vectors(new TaskPool(options.threads()), diagonal.length);
      double[] flippedRoot = vectors.zeros();
      flippedRoot[0] = 1;
      BiConsumer<double[], double[]> addProduct =
          (in, out) -> {
            vectors.forEachBlock(
                (from, to) -> {
                  for (int k = from; k < to; k++) {
                    out[k] += diagonal[k] * in[k] + border[k] * in[0];
                  }
                });
            out[0] += vectors.dot(border, in);
          };
      return new Lanczos(vectors, addProduct, model.end())
          .spectrum(flippedRoot, expectedSteps, progress(options));
    }

    AmplitudeSeries amplitudeSeries(Spectrum flipped, Model model) {
      return flipped
          .besideZeroEnergy(star.root.against(axis), star.root.against(axis.negate()))
          .amplitudeSeries(model, (rootField + fields.getSum()) / 2 + couplings.getSum() / 4);
    }

    BlochSeries blochSeries(Spectrum flipped, Model model) {
      BlochSeries series = new BlochSeries(model);
      for (int output = 0; output < series.size(); output++) {
        double time = series.time(output);
        if (time > 0) {
          Complex survival = flipped.amplitude(time);
          BlochMap map = BlochMap.about(axis, survival, 1 - survival.abs() * survival.abs());
          series.set(output, map, 2 * flipped.error(time));
        }
      }
      return series;
    }
  }
}
