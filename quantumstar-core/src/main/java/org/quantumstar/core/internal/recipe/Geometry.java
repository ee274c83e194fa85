package org.quantumstar.core.internal.recipe;

import java.util.Map;
import java.util.Optional;
import java.util.function.LongFunction;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.jspecify.annotations.Nullable;
import org.quantumstar.core.model.GridShape;
import org.quantumstar.core.model.Site;

/** Where a model's spins lie, as far as it says. Only figures need it. Immutable. */
public final class Geometry {
  /** That of a model with no grid and no positions. */
  static final Geometry NONE = new Geometry(null, Map.of());

  private final @Nullable GridShape grid;
  private final Map<String, LongFunction<Vector3D>> positions;

  /** Takes the model's first grid, and by entry what gives the position for a copy's index. */
  public Geometry(@Nullable GridShape grid, Map<String, LongFunction<Vector3D>> positions) {
    this.grid = grid;
    this.positions = Map.copyOf(positions);
  }

  public Optional<GridShape> grid() {
    return Optional.ofNullable(grid);
  }

  /** Returns a spin's position, unless its entry has none or hangs from several spins. */
  public Optional<Vector3D> position(Site site) {
    return Optional.ofNullable(positions.get(site.name()))
        .map(byIndex -> byIndex.apply(site.index()));
  }
}
