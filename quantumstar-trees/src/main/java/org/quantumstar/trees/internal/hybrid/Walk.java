package org.quantumstar.trees.internal.hybrid;

import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import org.quantumstar.core.internal.time.Gauss;
import org.quantumstar.tensornet.internal.Truncation;
import org.quantumstar.trees.internal.gaussian.Panels;
import org.quantumstar.trees.message.MessageType;
import org.quantumstar.trees.message.Messages;
import org.quantumstar.trees.message.Window;

/** The window of one walk over a tree, with what only the built-in types read. Thread-safe. */
final class Walk implements Window {
  /** How a walk departs from the plan, to show one of its errors. */
  enum Probe {
    NONE,

    /** Every bond is half as wide. */
    NARROW,

    /** Every lifted kernel is off by the share of its effect that the lift may have lost. */
    KERNEL
  }

  final Panels panels;
  final SlicedPanels sliced;
  final Probe probe;
  final int threads;

  /** Whether a walk with {@link Probe#KERNEL} would differ from this one. */
  final AtomicBoolean hasLifted = new AtomicBoolean();

  private final int width;
  private final Map<MessageType<?>, Messages<?>> opened = new HashMap<>();

  Walk(Panels panels, SlicedPanels sliced, int width, Probe probe, int threads) {
    this.panels = panels;
    this.sliced = sliced;
    this.width = probe == Probe.NARROW ? width / 2 : width;
    this.probe = probe;
    this.threads = threads;
  }

  static Walk of(Window window) {
    return (Walk) window;
  }

  Truncation truncation() {
    double cutoff = Math.pow(1e-2 * panels.error(), 2);
    return new Truncation(width, probe == Probe.NARROW ? 4 * cutoff : cutoff);
  }

  @Override
  public int panels() {
    return panels.size();
  }

  @Override
  public double[] nodes() {
    return IntStream.range(0, Gauss.NODES).mapToDouble(Gauss::node).toArray();
  }

  @Override
  public double tolerance() {
    return panels.error();
  }

  @Override
  public int slices() {
    return sliced.each;
  }

  @Override
  public int width() {
    return width;
  }

  @Override
  @SuppressWarnings("unchecked") // Each value was made by its key.
  public synchronized <M> Messages<M> messages(MessageType<M> type) {
    // Not computeIfAbsent, as a type may ask for another's operations while it makes its own.
    Messages<?> messages = opened.get(type);
    if (messages == null) {
      messages = type.on(this);
      opened.put(type, messages);
    }
    return (Messages<M>) messages;
  }
}
