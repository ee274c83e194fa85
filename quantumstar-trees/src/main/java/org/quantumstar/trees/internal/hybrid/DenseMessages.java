package org.quantumstar.trees.internal.hybrid;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.apache.commons.math3.linear.RealMatrix;
import org.quantumstar.core.dense.DenseEvolution;
import org.quantumstar.core.dense.DenseSystem;
import org.quantumstar.core.dense.Moments;
import org.quantumstar.core.internal.linalg.SpinMatrices;
import org.quantumstar.core.internal.simd.ComplexArray;
import org.quantumstar.core.internal.spin.Precession;
import org.quantumstar.core.internal.time.Gauss;
import org.quantumstar.core.internal.time.NodeVector;
import org.quantumstar.core.model.SiteValues;
import org.quantumstar.trees.message.GaussianMessage;
import org.quantumstar.trees.message.LogAmplitude;
import org.quantumstar.trees.message.Trajectory;
import org.quantumstar.trees.message.TreeSpin;
import org.quantumstar.trees.message.Window;

/**
 * Joins the dense solver to a window: spins go in, and messages and expectation values come out.
 */
public final class DenseMessages {
  private DenseMessages() {}

  /** Implements {@link TreeSpin#addTo}. */
  public static int add(TreeSpin spin, DenseSystem system, int parent) {
    int number =
        system.addSpin(
            WindowSpin.siteOf(spin).values().state(),
            (panel, fraction) ->
                SpinMatrices.dot(spin.field(panel, fraction).toArray(), new double[3])
                    .toFieldMatrix());
    if (parent >= 0) {
      system.addBond(parent, number, spin::coupling);
    }
    return number;
  }

  /** Implements {@link GaussianMessage#of(Window, TreeSpin, DenseEvolution)}. */
  public static GaussianMessage sent(Window given, TreeSpin spin, DenseEvolution evolution) {
    HybridWindow window = HybridWindow.of(given);
    SiteValues values = WindowSpin.siteOf(spin).values();
    Moments moments = window.isClosed() ? evolution.moments(0) : evolution.weakMoments(0);
    List<GaussianMessage.Mode> kernel =
        IntStream.range(0, moments.rank())
            .mapToObj(
                r ->
                    new GaussianMessage.Mode(
                        (panel, node, axis) -> moments.late(r, panel, node, axis),
                        (panel, node, axis) -> moments.early(r, panel, node, axis)))
            .toList();
    if (!window.isClosed()) {
      return GaussianMoments.sent(window, spin, LogAmplitude.of(evolution), moments::mean, kernel);
    }
    double[][] axes = images(window, evolution, Precession.initialAxes(values.direction()));
    return GaussianMoments.sent(
        window,
        values,
        LogAmplitude.of(Complex.ZERO, evolution.error()),
        moments::mean,
        kernel,
        axes);
  }

  /** Implements {@link Trajectory#of}. */
  public static Trajectory trajectory(Window given, DenseEvolution evolution) {
    HybridWindow window = HybridWindow.of(given);
    List<double[]> columns =
        new ArrayList<>(
            List.of(
                images(
                    window,
                    evolution,
                    List.of(Vector3D.PLUS_I, Vector3D.PLUS_J, Vector3D.PLUS_K))));
    columns.add(
        0, NodeVector.times(2, GaussianMoments.read(window.shared, evolution.moments(0)::mean)).re);
    // A value errs by 2·NODES times as much as the running integral that is checked here.
    double weight = 2.0 * Gauss.NODES / window.panels();
    columns.forEach(
        column ->
            window.shared.requireResolved(
                new ComplexArray(column, new double[column.length]), weight));
    return (panel, fraction) -> {
      double[] weights = Gauss.valueAt(fraction);
      Function<double[], Vector3D> value =
          column ->
              new Vector3D(
                  IntStream.range(0, 3)
                      .mapToDouble(
                          axis -> Gauss.apply(weights, column, NodeVector.index(panel, axis, 0), 1))
                      .toArray());
      return Scalars.ofEvolution(
          columns.stream().map(value).toList(), evolution.error() + window.tolerance());
    };
  }

  /** Returns what the first spin's Bloch map makes of three vectors, at all nodes. */
  private static double[][] images(
      Window window, DenseEvolution evolution, List<Vector3D> vectors) {
    double[][] images = new double[3][3 * Gauss.NODES * window.panels()];
    for (int node = 0; node < Gauss.NODES * window.panels(); node++) {
      RealMatrix map = evolution.blochMap(0, node / Gauss.NODES, node % Gauss.NODES);
      for (int i = 0; i < 9; i++) {
        images[i / 3][NodeVector.index(node, i % 3)] =
            vectors.get(i / 3).dotProduct(new Vector3D(map.getRow(i % 3)));
      }
    }
    return images;
  }
}
