package org.quantumstar.trees.internal.hybrid;

import java.util.List;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.jspecify.annotations.Nullable;
import org.quantumstar.core.internal.time.Grid;
import org.quantumstar.core.internal.time.Panel;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.model.Site;
import org.quantumstar.core.model.SiteValues;
import org.quantumstar.trees.message.TreeSpin;

/** A copy of an entry, on the panels of a walk. */
final class WindowSpin implements TreeSpin {
  /**
   * A drive is read at least this share of t inside a stretch, and so on the right side of a jump.
   */
  private static final double INSIDE = 1e-13;

  private final Site site;
  private final Grid grid;
  private final Options options;
  private @Nullable SiteValues values;

  WindowSpin(Site site, Grid grid, Options options) {
    this.site = site;
    this.grid = grid;
    this.options = options;
  }

  static Site siteOf(TreeSpin spin) {
    return ((WindowSpin) spin).site;
  }

  private SiteValues values() {
    if (values == null) {
      values = site.values();
    }
    return values;
  }

  @Override
  public String name() {
    return site.name();
  }

  @Override
  public synchronized List<Complex> state() {
    double[] parts = values().spinor();
    return List.of(new Complex(parts[0], parts[1]), new Complex(parts[2], parts[3]));
  }

  @Override
  public synchronized double polarization() {
    return values().polarization();
  }

  @Override
  public synchronized Vector3D field(int index, double fraction) {
    Panel panel = grid.panel(index);
    double[] field = new double[3];
    if (panel.isKick()) {
      values().kick(panel.kick(), panel.start(), field);
    } else {
      values().field(time(panel, fraction), field);
    }
    return new Vector3D(field).scalarMultiply(panel.scale());
  }

  @Override
  public synchronized RealMatrix coupling(int index, double fraction) {
    Panel panel = grid.panel(index);
    double[] entries = new double[9];
    if (!panel.isKick()) {
      values().coupling(time(panel, fraction), entries);
    }
    RealMatrix coupling = MatrixUtils.createRealMatrix(3, 3);
    for (int k = 0; k < entries.length; k++) {
      coupling.setEntry(k / 3, k % 3, entries[k] * panel.scale());
    }
    return coupling;
  }

  private static double time(Panel panel, double fraction) {
    double margin = Math.min(INSIDE * panel.end(), (panel.end() - panel.start()) / 2);
    return Math.max(panel.start() + margin, Math.min(panel.end() - margin, panel.time(fraction)));
  }

  @Override
  public Options options() {
    return options;
  }
}
