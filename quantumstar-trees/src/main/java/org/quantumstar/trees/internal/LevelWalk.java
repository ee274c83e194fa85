package org.quantumstar.trees.internal;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntConsumer;
import org.quantumstar.core.internal.solve.UnrolledTrees;
import org.quantumstar.core.model.Siblings;
import org.quantumstar.core.model.Site;

/**
 * Passes messages through the trees of an unrolled graph, from the deepest level up. Each different
 * subtree is solved once, whichever spins and roots it hangs from, and only two levels of messages
 * are held at a time.
 */
public final class LevelWalk<M> {
  /** What decides a message: its subtree, and its {@link Reduction#form}. */
  private record Key(int subtree, Object form) {}

  private final UnrolledTrees trees;
  private final Reduction<M> reduction;

  /** The messages that the level below has sent. */
  private Map<Key, M> sent = Map.of();

  private LevelWalk(UnrolledTrees trees, Reduction<M> reduction) {
    this.trees = trees;
    this.reduction = reduction;
  }

  /** Runs numbered tasks, perhaps at once. */
  public interface Tasks {
    void forEach(int count, IntConsumer task);
  }

  /** Returns the message of all that hangs from each of the roots. */
  public static <M> List<M> toRoots(UnrolledTrees trees, Reduction<M> reduction, Tasks tasks) {
    return new LevelWalk<>(trees, reduction).walk(trees.roots(), tasks);
  }

  private List<M> walk(List<Site> roots, Tasks tasks) {
    Deque<List<Site>> levels = new ArrayDeque<>();
    for (List<Site> level = innerChildren(roots); !level.isEmpty(); level = innerChildren(level)) {
      levels.push(level);
    }
    for (List<Site> level : levels) {
      Map<Key, M> next = new ConcurrentHashMap<>();
      tasks.forEach(
          level.size(),
          k -> next.put(key(level.get(k)), reduction.send(level.get(k), gather(level.get(k)))));
      sent = next;
    }
    return roots.stream().map(this::gather).toList();
  }

  /**
   * Returns one child for each different message that some spins receive from spins with children.
   */
  private List<Site> innerChildren(List<Site> parents) {
    Map<Key, Site> children = new LinkedHashMap<>();
    parents.stream()
        .flatMap(parent -> parent.children().stream())
        .filter(siblings -> !siblings.areLeaves())
        .map(siblings -> siblings.site(0))
        .forEach(child -> children.putIfAbsent(key(child), child));
    return List.copyOf(children.values());
  }

  private Key key(Site child) {
    return new Key(trees.subtree(child), reduction.form(child));
  }

  private M gather(Site parent) {
    List<Siblings> groups = parent.children();
    M gathered = reduction.leaves(groups.stream().filter(Siblings::areLeaves).toList());
    for (Siblings siblings : groups) {
      if (!siblings.areLeaves()) {
        M one = Objects.requireNonNull(sent.get(key(siblings.site(0))));
        gathered =
            reduction.combine(
                gathered, siblings.size() == 1 ? one : reduction.repeat(one, siblings.size()));
      }
    }
    return gathered;
  }
}
