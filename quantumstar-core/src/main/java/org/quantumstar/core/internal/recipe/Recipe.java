package org.quantumstar.core.internal.recipe;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.quantumstar.core.internal.expression.Input;
import org.quantumstar.core.internal.expression.Tape;
import org.quantumstar.core.internal.expression.Term;
import org.quantumstar.core.model.Model;

/** A compiled model, which replays its spins on demand, always alike. Immutable and thread-safe. */
public final class Recipe {
  private static Function<Model, Recipe> reader =
      model -> {
        throw new IllegalStateException("Model has not been initialised");
      };

  private final List<Entry> entries;
  private final List<List<Entry>> children = new ArrayList<>();
  private final BitSet varied = new BitSet();
  private final double[] outputs;
  private final double[] declaredBreakpoints;
  private final Copy root;
  private @Nullable Census census;
  private @Nullable Schedule schedule;

  /** Assembles entries that are listed by id, for the window from 0 to the latest output time. */
  public Recipe(List<Entry> entries, double[] outputTimes, double[] declaredBreakpoints) {
    this.entries = List.copyOf(entries);
    outputs = outputTimes.clone();
    Arrays.sort(outputs);
    this.declaredBreakpoints = declaredBreakpoints.clone();
    root = new Copy(entries.get(0), null, 0, 0);
    for (Entry entry : entries) {
      children.add(new ArrayList<>());
      if (entry.parent() != Term.NO_ENTRY) {
        children.get(entry.parent()).add(entry);
      }
    }
    findVariedEntries();
  }

  /** Lets {@link Model} hand over its recipe without a public method for it. */
  public static void readModelsWith(Function<Model, Recipe> accessor) {
    reader = accessor;
  }

  /** Returns a model's recipe. */
  public static Recipe of(Model model) {
    return reader.apply(model);
  }

  /** An entry's copies differ if it or a descendant reads its inputs, or draws along its path. */
  private void findVariedEntries() {
    BitSet drawsBelow = new BitSet();
    for (int id = entries.size() - 1; id >= 0; id--) {
      Entry entry = entries.get(id);
      List<Input> inputs = new ArrayList<>(entry.tape().inputs());
      for (Input input : new Tape(List.of(entry.count().term(), entry.where().term())).inputs()) {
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
      if (isNested(entry)) {
        varied.set(id);
      }
    }
    varied.or(drawsBelow);
  }

  /** Returns whether an entry's copies hang from one another, as the rows of a linked table may. */
  public static boolean isNested(Entry entry) {
    Links links = entry.links();
    return links != null && links.isNested();
  }

  /** Returns the entries, parents before children. */
  public List<Entry> entries() {
    return entries;
  }

  /** Returns the latest output time. */
  public double end() {
    return outputs[outputs.length - 1];
  }

  public Copy root() {
    return root;
  }

  /** Returns whether any entry hangs from an entry's copies. Else they are all leaves. */
  public boolean isParent(Entry entry) {
    return isNested(entry) || !children.get(entry.id()).isEmpty();
  }

  /** Returns what hangs from a spin, entry by entry. A brood may be empty. */
  public List<Brood> broods(Copy parent) {
    List<Brood> broods = new ArrayList<>();
    if (isNested(parent.entry())) {
      broods.add(new Brood(parent.entry(), parent, false));
    }
    for (Entry child : children.get(parent.entry().id())) {
      broods.add(new Brood(child, parent, !varied.get(child.id())));
    }
    return broods;
  }

  /** Takes the broods of a walk. */
  @FunctionalInterface
  public interface Visitor {
    /** Takes a brood of {@code size} spins, which hangs alike from so many identical parents. */
    void visit(Brood brood, long size, double parents);
  }

  /** Visits every brood that is not empty, and identical subtrees once. Uses no call stack. */
  public void walk(Visitor visitor) {
    record Pending(Iterator<Copy> copies, double multiplicity) {}
    Deque<Pending> open = new ArrayDeque<>();
    open.push(new Pending(List.of(root).iterator(), 1));
    while (!open.isEmpty()) {
      Pending top = open.getFirst();
      if (!top.copies.hasNext()) {
        open.pop();
        continue;
      }
      for (Brood brood : broods(top.copies.next())) {
        long size = brood.size();
        if (size > 0) {
          visitor.visit(brood, size, top.multiplicity);
          if (isParent(brood.entry())) {
            double each = brood.isIdentical() ? (double) size : 1;
            open.push(new Pending(brood.distinct().iterator(), top.multiplicity * each));
          }
        }
      }
    }
  }

  /** Returns what the spins add up to. */
  public synchronized Census census() {
    if (census == null) {
      census = Census.of(this);
    }
    return census;
  }

  /** Returns the jumps, narrow features and kicks of all spins in the window. */
  public synchronized Schedule schedule() {
    if (schedule == null) {
      schedule = new Scheduler(outputs, declaredBreakpoints).scan(this);
    }
    return schedule;
  }
}
