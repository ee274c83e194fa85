package org.quantumstar.core.internal.closed;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.quantumstar.core.internal.bath.ChildFieldBlock;
import org.quantumstar.core.internal.bath.Children;
import org.quantumstar.core.internal.bath.PassSettings;
import org.quantumstar.core.internal.diagrams.Modes;
import org.quantumstar.core.internal.simd.Lanes;
import org.quantumstar.core.internal.spin.Precession;

/** A pass that sums the {@link Cumulants} of a spin's children, in the frame of its mean field. */
public final class CumulantSums implements Children.Sink {
  final BlochTrajectory cubic;
  public final BlochTrajectory quartic;

  private record Block(LeafFields leaves, List<Cumulants> columns) {}

  private final Lanes lanes;
  private final Precession frame;
  private final double[][] operators;
  private final boolean withQuartic;
  private final Map<Integer, Block> byWidth = new HashMap<>();

  private CumulantSums(
      Lanes lanes, Precession frame, double[][] operators, int panels, boolean withQuartic) {
    this.lanes = lanes;
    this.frame = frame;
    this.operators = operators;
    this.withQuartic = withQuartic;
    cubic = new BlochTrajectory(operators.length, panels);
    quartic = new BlochTrajectory(operators.length, withQuartic ? panels : 0);
  }

  public static CumulantSums of(
      Children children,
      PassSettings pass,
      Precession frame,
      double[][] operators,
      boolean withQuartic) {
    int panels = children.points().panels();
    List<CumulantSums> parts =
        children.stream(
                pass,
                "scattering",
                Modes.bytes(panels, 4),
                width -> new CumulantSums(pass.lanes(), frame, operators, panels, withQuartic))
            .sinks();
    CumulantSums sums = parts.get(0);
    for (CumulantSums part : parts.subList(1, parts.size())) {
      sums.cubic.add(1, part.cubic);
      sums.quartic.add(1, part.quartic);
    }
    return sums;
  }

  private Block block(int width) {
    LeafFields leaves = new LeafFields(lanes, width);
    return new Block(
        leaves,
        Arrays.stream(operators)
            .map(x -> new Cumulants(lanes, width, leaves, x, withQuartic))
            .toList());
  }

  @Override
  public void take(ChildFieldBlock childFields, double[] strength) {
    int width = childFields.width();
    Block block = byWidth.computeIfAbsent(width, this::block);
    block.columns.forEach(Cumulants::reset);
    for (int p = 0; p < cubic.panels; p++) {
      block.leaves.set(childFields, p, frame);
      for (int c = 0; c < operators.length; c++) {
        Cumulants column = block.columns.get(c);
        column.cross();
        cubic.add(c, p, column.cubic(), childFields.weight, width);
        if (withQuartic) {
          quartic.add(c, p, column.quartic(), childFields.weight, width);
        }
      }
    }
  }
}
