package org.quantumstar.tensornet;

import org.apache.commons.math3.complex.Complex;
import org.quantumstar.core.internal.circuit.CircuitSettings;
import org.quantumstar.core.internal.circuit.Gates;
import org.quantumstar.core.internal.circuit.Slicer;
import org.quantumstar.core.internal.circuit.Slicing;
import org.quantumstar.core.internal.limit.Splitting;
import org.quantumstar.core.internal.solve.SolverChecks;
import org.quantumstar.core.internal.support.ErrorText;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.method.UnsupportedModelException;
import org.quantumstar.core.model.Feature;
import org.quantumstar.core.model.Model;
import org.quantumstar.core.model.Siblings;
import org.quantumstar.core.model.SpinSystem;
import org.quantumstar.tensornet.internal.mpo.Contour;
import org.quantumstar.tensornet.internal.mpo.TimeAxis;
import org.quantumstar.tensornet.internal.solve.InfluenceChain;

/**
 * A star whose window is cut into Trotter slices. It makes its leaves' influence matrices, and
 * closes their product with the root. Immutable and thread-safe.
 *
 * <pre>{@code
 * SlicedStar star = SlicedStar.of(model, Options.defaults().with(SLICES, 100));
 * TemporalMpo bath = star.leaf("leaf", 0);
 * for (int c = 1; c < 8; c++) {
 *   bath = bath.times(star.leaf("leaf", c), 4, 0);
 * }
 * Complex logAmplitude = star.close(bath);
 * }</pre>
 */
public final class SlicedStar {
  private final SpinSystem system;
  private final Slicing slicing;
  private final TimeAxis axis;

  private SlicedStar(Model model, int slices, Splitting splitting) {
    system = model.system();
    Slicing all = new Slicer(model).exactly(slices, splitting);
    slicing = all.only(all.outputs() - 1, all.outputs());
    axis = TimeAxis.of(Contour.OPEN, slicing, splitting, false);
  }

  /**
   * Slices a star up to its latest time, as {@link InfluenceMatrixMethod} would.
   *
   * @param options must give {@link InfluenceMatrixMethod#SLICES}, and may give {@link
   *     InfluenceMatrixMethod#SPLITTING}
   * @throws IllegalArgumentException if they give no slices, or the window is empty
   * @throws UnsupportedModelException if the model is not a star
   */
  public static SlicedStar of(Model model, Options options) {
    SolverChecks.requireFeatures("a sliced star", Feature.OF_STARS, model);
    if (model.end() == 0) {
      throw new IllegalArgumentException("the window ends at 0, so there is nothing to slice");
    }
    int slices =
        options
            .get(CircuitSettings.SLICES)
            .orElseThrow(() -> new IllegalArgumentException("the options must give the slices"));
    return new SlicedStar(model, slices, CircuitSettings.splitting(options));
  }

  /**
   * Returns the exact influence of one copy of an entry. Its bond is 2, or 4 if it is mixed.
   *
   * @throws IllegalArgumentException if the star has no such leaf
   */
  public TemporalMpo leaf(String entry, long index) {
    for (Siblings siblings : system.root().children()) {
      if (siblings.name().equals(entry)
          && index >= 0
          && index < siblings.candidates()
          && siblings.indices(index, index + 1).findAny().isPresent()) {
        return new TemporalMpo(InfluenceChain.leaf(new Gates(siblings.site(index)), slicing, axis));
      }
    }
    throw new IllegalArgumentException(
        "the star has no leaf " + ErrorText.quote(entry) + " with index " + index);
  }

  /**
   * Contracts the root with an influence, and returns log A with its phase in (−π, π].
   *
   * @throws IllegalArgumentException if the influence was not made from this object's leaves
   */
  public Complex close(TemporalMpo influence) {
    if (!influence.chain().axis().equals(axis)) {
      throw new IllegalArgumentException("the influence was made for different slices");
    }
    return InfluenceChain.close(influence.chain(), new Gates(system.root()), slicing)[
        slicing.size()];
  }
}
