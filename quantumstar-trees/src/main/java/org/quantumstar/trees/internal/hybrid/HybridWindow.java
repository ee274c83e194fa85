package org.quantumstar.trees.internal.hybrid;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.DoubleAccumulator;
import java.util.stream.IntStream;
import org.quantumstar.core.internal.closed.Readout;
import org.quantumstar.core.internal.simd.ComplexArray;
import org.quantumstar.core.internal.support.ErrorText;
import org.quantumstar.core.internal.time.Gauss;
import org.quantumstar.core.internal.time.NodeVector;
import org.quantumstar.core.internal.vertex.SharedGrid;
import org.quantumstar.tensornet.internal.mpo.Truncation;
import org.quantumstar.trees.internal.gaussian.InheritedError;
import org.quantumstar.trees.internal.im.ChainGroups;
import org.quantumstar.trees.internal.im.MpoMessages;
import org.quantumstar.trees.message.MessageType;
import org.quantumstar.trees.message.Messages;
import org.quantumstar.trees.message.Window;

/** The window of one walk over a tree, with what only the built-in types read. Thread-safe. */
final class HybridWindow implements Window {
  /** A unit vector along which no model has a symmetry. */
  private static final double[] OBLIQUE = {0.6, 0.48, 0.64};

  /**
   * What stays the same in all walks towards one limit.
   *
   * @param rootError the numerical error allowed to the root, which is not shared with other spins
   * @param limits the limits that the solver takes
   * @param columns how many of the root's columns are read; see {@link Readout}
   * @param refinesSeries whether a closed series that is not resolved may still ask for finer
   *     panels
   */
  record Settings(
      SharedGrid shared,
      double rootError,
      Set<MessageType.Refinement> limits,
      int columns,
      boolean refinesSeries,
      int threads) {}

  /** How a walk departs from the plan, to show one of its errors. */
  enum Probe {
    NONE,

    /** Every bond is half as wide. */
    NARROW,

    /**
     * Every converted kernel is off by the share of its effect that the conversion may have lost.
     */
    KERNEL,
    /** Every spin feels a field as large as the cumulants that conversions below it left out. */
    CUMULANTS,
    /** On an open window, no bond is capped by an edge's own option. */
    UNCAPPED,
    /** On a closed window, those caps are obeyed. No other walk there obeys them. */
    CAPPED
  }

  final SharedGrid shared;
  final SlicedPanels sliced;
  final Settings settings;
  final InheritedError noError;
  private final ChainGroups chains;

  private final Probe probe;
  private final Set<Probe> felt = ConcurrentHashMap.newKeySet();
  private final Map<String, Integer> levels;
  private final DoubleAccumulator discarded = new DoubleAccumulator(Math::max, 0);
  private final int width;
  private final Map<MessageType<?>, Messages<?>> opened = new HashMap<>();

  /** Makes the window, with a level for each of the types' own refinements. */
  HybridWindow(
      Settings settings, SlicedPanels sliced, int width, Map<String, Integer> levels, Probe probe) {
    this.settings = settings;
    shared = settings.shared;
    this.sliced = sliced;
    this.width = probe == Probe.NARROW ? width / 2 : width;
    this.levels = Map.copyOf(levels);
    this.probe = probe;
    noError = InheritedError.zero(shared.size());
    chains =
        new ChainGroups(
            new MpoMessages(sliced.slicing, sliced.axis, truncation(), () -> {}),
            sliced.axis.contour().chainCount());
  }

  /** Notes the weight that a chain has lost to truncation. */
  void noteDiscarded(double weight) {
    discarded.accumulate(weight);
  }

  /**
   * Returns the largest weight that was noted. It is infinite if a type has truncated by its own
   * rule.
   */
  double discarded() {
    return discarded.get();
  }

  @Override
  public boolean isClosed() {
    return sliced.axis.isFolded();
  }

  @Override
  public int level(String refinement) {
    Integer level = levels.get(refinement);
    if (level == null) {
      throw new IllegalStateException(
          "a message type that reads the level of %s must list it in its ownRefinements()"
              .formatted(ErrorText.quote(refinement)));
    }
    return level;
  }

  static HybridWindow of(Window window) {
    return (HybridWindow) window;
  }

  /** Returns whether this walk is a given probe, and notes that the answer matters. */
  boolean is(Probe kind) {
    felt.add(kind);
    return probe == kind;
  }

  /** Returns whether this walk obeys a cap that would cut a bond, and notes that there is one. */
  boolean obeysCap() {
    return isClosed() ? is(Probe.CAPPED) : !is(Probe.UNCAPPED);
  }

  /** Returns whether a probe would differ from this walk, once that has ended. */
  boolean feels(Probe kind) {
    return felt.contains(kind);
  }

  /**
   * Returns a mean field, with a push in its first stretch if this walk probes the cumulants.
   *
   * @param missing what they add to log A at most, if the spin's weak mean is no larger than 1/2
   */
  ComplexArray pushed(ComplexArray mean, double missing) {
    if (!(missing > 0 && missing < 1) || !is(Probe.CUMULANTS)) {
      return mean;
    }
    int panel =
        IntStream.range(0, panels())
            .filter(p -> !sliced.grid.panel(p).isKick())
            .findFirst()
            .orElse(0);
    ComplexArray pushed = NodeVector.copy(mean);
    for (int i = 0; i < 3 * Gauss.NODES; i++) {
      int axis = i / Gauss.NODES;
      pushed.re[NodeVector.index(panel, axis, i % Gauss.NODES)] += 2 * missing * OBLIQUE[axis];
    }
    return pushed;
  }

  /** A limit that is not taken would leave its error out of the estimate. */
  private void requireTaken(MessageType.Refinement limit, String use) {
    if (!settings.limits.contains(limit)) {
      throw new IllegalStateException(
          "a message type that %s must list %s in its refinements()".formatted(use, limit));
    }
  }

  /** Returns the operations on influence matrices. */
  ChainGroups chains() {
    return chains;
  }

  Truncation truncation() {
    double cutoff = Math.pow((isClosed() ? 0.1 : 0.01) * shared.error(), 2);
    return new Truncation(width, probe == Probe.NARROW ? 4 * cutoff : cutoff);
  }

  @Override
  public int panels() {
    return shared.size();
  }

  @Override
  public double[] nodes() {
    return IntStream.range(0, Gauss.NODES).mapToDouble(Gauss::node).toArray();
  }

  @Override
  public double tolerance() {
    return shared.error();
  }

  @Override
  public int slices() {
    requireTaken(MessageType.Refinement.SLICES, "reads Window.slices");
    return sliced.each;
  }

  @Override
  public int width() {
    requireTaken(MessageType.Refinement.WIDTH, "reads Window.width");
    noteDiscarded(Double.POSITIVE_INFINITY);
    return width;
  }

  @Override
  @SuppressWarnings("unchecked") // Each value was made by its key.
  public synchronized <M> Messages<M> messages(MessageType<M> type) {
    // Not computeIfAbsent, as a type may ask for another's operations while it makes its own.
    Messages<?> messages = opened.get(type);
    if (messages == null) {
      type.refinements().stream()
          .sorted()
          .forEach(limit -> requireTaken(limit, "builds on " + type.name()));
      messages = type.on(this);
      opened.put(type, messages);
    }
    return (Messages<M>) messages;
  }
}
