package org.quantumstar.core.internal.recipe;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.quantumstar.core.internal.expression.Input;
import org.quantumstar.core.internal.expression.Term;
import org.quantumstar.core.model.Bond;
import org.quantumstar.core.model.BondValues;
import org.quantumstar.core.model.Breakpoint;
import org.quantumstar.core.model.Feature;
import org.quantumstar.core.model.Model;
import org.quantumstar.core.model.Siblings;
import org.quantumstar.core.model.Site;
import org.quantumstar.core.model.SpinSystem;

/** The compiled entries of a model. It makes the sites on demand, the same ones every time. */
public final class Recipe implements SpinSystem {
  private final List<Entry> entries;
  private final List<List<Entry>> children = new ArrayList<>();

  /** The ids of the entries whose copies under one parent are not all identical. */
  private final BitSet varied = new BitSet();

  private final double[] outputs;
  private final double[] declaredBreakpoints;
  private final SpinInstance root;
  private @Nullable ModelSummary summary;
  private @Nullable List<Breakpoint> breakpoints;

  /** Assembles entries that are listed by id, for the window from 0 to the latest output time. */
  public Recipe(List<Entry> entries, double[] outputTimes, double[] declaredBreakpoints) {
    this.entries = List.copyOf(entries);
    outputs = outputTimes.clone();
    Arrays.sort(outputs);
    this.declaredBreakpoints = declaredBreakpoints.clone();
    root = new SpinInstance(this, entries.get(0), null, 0, 0);
    for (Entry entry : entries) {
      children.add(new ArrayList<>());
      if (entry.parent() != Term.NO_ENTRY) {
        children.get(entry.parent()).add(entry);
      }
    }
    findVariedEntries();
  }

  /** Returns a model's recipe. */
  public static Recipe of(Model model) {
    return (Recipe) model.system();
  }

  /** An entry's copies differ if it or a descendant reads its inputs, or draws along its path. */
  private void findVariedEntries() {
    BitSet drawsBelow = new BitSet();
    for (int id = entries.size() - 1; id >= 0; id--) {
      Entry entry = entries.get(id);
      List<Input> inputs = new ArrayList<>(entry.tape().inputs());
      inputs.addAll(entry.countTape().inputs());
      for (Input input : entry.whereTape().inputs()) {
        if (input.entry() != id) {
          inputs.add(input);
        } else if (input instanceof Input.Draw && id > 0) {
          drawsBelow.set(entry.parent());
        }
      }
      for (Input input : inputs) {
        (input instanceof Input.Draw ? drawsBelow : varied).set(input.entry());
      }
      if (drawsBelow.get(id) && id > 0) {
        drawsBelow.set(entry.parent());
      }
      if (entry.isNested()) {
        varied.set(id);
      }
    }
    varied.or(drawsBelow);
  }

  /** Returns the entries, parents before children. */
  public List<Entry> entries() {
    return entries;
  }

  /** Returns the latest output time. */
  public double end() {
    return outputs[outputs.length - 1];
  }

  @Override
  public SpinInstance root() {
    return root;
  }

  /** Returns whether any entry hangs from an entry's copies. Else they are all leaves. */
  boolean isParent(Entry entry) {
    return entry.isNested() || !children.get(entry.id()).isEmpty();
  }

  List<Siblings> children(SpinInstance parent) {
    List<Siblings> groups = new ArrayList<>();
    if (parent.entry.isNested()) {
      groups.add(new EntryCopies(parent.entry, parent, false, null));
    }
    for (Entry child : children.get(parent.entry.id())) {
      groups.add(new EntryCopies(child, parent, !varied.get(child.id()), null));
    }
    return groups;
  }

  @Override
  public void walk(Visitor visitor) {
    record Pending(Iterator<Site> copies, double multiplicity) {}
    Deque<Pending> pending = new ArrayDeque<>();
    pending.push(new Pending(List.<Site>of(root).iterator(), 1));
    while (!pending.isEmpty()) {
      Pending top = pending.getFirst();
      if (!top.copies.hasNext()) {
        pending.pop();
        continue;
      }
      for (Siblings siblings : top.copies.next().children()) {
        long size = siblings.size();
        if (size > 0) {
          visitor.visit(siblings, size, top.multiplicity);
          if (!siblings.areLeaves()) {
            double each = siblings.isIdentical() ? (double) size : 1;
            pending.push(new Pending(siblings.distinct().iterator(), top.multiplicity * each));
          }
        }
      }
    }
  }

  @Override
  public Stream<Site> sites() {
    // The stack holds the siblings that are still to come, at each depth.
    Deque<Iterator<Site>> pending = new ArrayDeque<>();
    UnaryOperator<@Nullable Site> next =
        site -> {
          List<Siblings> below = Objects.requireNonNull(site).children();
          for (int k = below.size() - 1; k >= 0; k--) {
            pending.push(below.get(k).indices().mapToObj(below.get(k)::site).iterator());
          }
          while (!pending.isEmpty() && !pending.getFirst().hasNext()) {
            pending.pop();
          }
          return pending.isEmpty() ? null : pending.getFirst().next();
        };
    return Stream.iterate(root, Objects::nonNull, next);
  }

  @Override
  public Stream<Bond> bonds() {
    record ToParent(Site first, Site second) implements Bond {
      @Override
      public BondValues values() {
        return second.values();
      }
    }
    return sites().skip(1).map(site -> new ToParent(site.parent().orElseThrow(), site));
  }

  @Override
  public Set<Feature> features() {
    return summary().examples().keySet();
  }

  @Override
  public Optional<Site> siteWith(Feature feature) {
    return Optional.ofNullable(summary().examples().get(feature));
  }

  /** Returns the number of spins and the features, which takes one walk when it is first asked. */
  public synchronized ModelSummary summary() {
    if (summary == null) {
      summary = ModelSummary.of(this);
    }
    return summary;
  }

  @Override
  public synchronized List<Breakpoint> breakpoints() {
    if (breakpoints == null) {
      breakpoints = new BreakpointCollector(outputs, declaredBreakpoints).scan(this);
    }
    return breakpoints;
  }
}
