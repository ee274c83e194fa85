package org.quantumstar.trees.internal.belief;

import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.quantumstar.core.internal.circuit.CircuitSettings;
import org.quantumstar.core.internal.circuit.CircuitSolver;
import org.quantumstar.core.method.Observation;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.method.Support;
import org.quantumstar.core.model.Model;
import org.quantumstar.tensornet.internal.mpo.Contour;
import org.quantumstar.tensornet.internal.solve.RootSolver;
import org.quantumstar.trees.internal.im.SharedSubtrees;
import org.quantumstar.trees.internal.im.Subtrees;

/** Solves unrolled trees by influence matrices. */
final class InfluenceTrees implements TreeSolver {
  @Override
  public Support support(Model trees, Options options) {
    Support support =
        RootSolver.support(trees, new Subtrees(trees, Contour.FOLDED), Contour.FOLDED, options);
    // A quick look cannot tell that slices are exact, which makes a kicked lattice far cheaper.
    return !support.isSupported() || options.get(CircuitSettings.SLICES).isPresent()
        ? support
        : support.times(
            CircuitSolver.slicesToObserve(trees) / Math.max(1, CircuitSolver.likelySlices(trees)));
  }

  @Override
  public List<Function<Options, Observation>> observers(Model trees) {
    SharedSubtrees shared = new SharedSubtrees(trees);
    return IntStream.range(0, shared.roots().size())
        .<Function<Options, Observation>>mapToObj(
            k ->
                options ->
                    RootSolver.observation(
                        "im", trees, shared.roots().get(k), shared.below(k), options, true))
        .toList();
  }
}
