package org.quantumstar.core.internal.recipe;

import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import java.util.function.UnaryOperator;
import org.quantumstar.core.internal.expression.Input;
import org.quantumstar.core.internal.expression.Tape;
import org.quantumstar.core.internal.expression.Term;
import org.quantumstar.core.internal.expression.Terms;
import org.quantumstar.core.model.Bond;
import org.quantumstar.core.model.Breakpoint;
import org.quantumstar.core.model.Model;
import org.quantumstar.core.model.Site;

/**
 * Unrolls a graph into trees. Below each spin of a tree hang all its neighbours but the one that it
 * hangs from, down to a depth. The subtree of each directed bond and height is made once, and equal
 * subtrees are one object. Not thread-safe.
 */
public final class Unrolling {
  /** Stands for the parent of a root. */
  public static final int NO_PARENT = -1;

  /** A model's spins by number, and their bonds. */
  public interface Graph {
    Site site(int spin);

    int[] neighbours(int spin);

    /** Returns the bonds between two spins, which may be none. */
    List<Bond> between(int one, int other);
  }

  /** A spin with its coupling to a parent, and all below it. Equal ones are the same object. */
  public static final class Subtree {
    private final int spin;
    private final int parent;
    private final int height;
    private final Kind kind;
    private final Map<Subtree, Integer> children;

    private Subtree(Place place, Kind kind, Map<Subtree, Integer> children) {
      spin = place.spin;
      parent = place.parent;
      height = place.height;
      this.kind = kind;
      this.children = children;
    }

    /** Returns one of the spins that can be its top. */
    public int spin() {
      return spin;
    }

    /** Returns the parent of that spin. */
    public int parent() {
      return parent;
    }

    /** Returns the depth below its top at which it is cut. */
    public int height() {
      return height;
    }

    /**
     * Returns the subtrees that hang from its top, each with its number. Callers only read them.
     */
    public Map<Subtree, Integer> children() {
      return children;
    }
  }

  private record Place(int parent, int spin, int height) {}

  /**
   * A spin and its coupling to a parent, in terms that read no inputs. Equal ones are the same
   * object.
   */
  private static final class Kind {
    final Entry written;
    final Template template;
    final Tape tape;

    Kind(Entry written, Template template) {
      this.written = written;
      this.template = template;
      tape = new Tape(template.terms());
    }
  }

  private final Model model;
  private final Graph graph;
  private final IntPredicate kept;
  private final Terms terms;
  private final Map<List<Object>, Kind> kinds;
  private final Map<Place, Kind> kindsByBond;
  private final Map<Place, Subtree> byPlace = new HashMap<>();
  private final Map<List<Object>, Subtree> subtrees = new HashMap<>();

  /** Prepares to unroll a model's graph. */
  public Unrolling(Model model, Graph graph) {
    this.model = model;
    this.graph = graph;
    kept = spin -> true;
    terms = Terms.afterCompiling();
    kinds = new HashMap<>();
    kindsByBond = new HashMap<>();
  }

  private Unrolling(Unrolling whole, IntPredicate kept) {
    model = whole.model;
    graph = whole.graph;
    this.kept = kept;
    terms = whole.terms;
    kinds = whole.kinds;
    kindsByBond = whole.kindsByBond;
  }

  /** Returns the unrolling of some spins and the bonds between them. */
  public Unrolling only(Collection<Integer> spins) {
    return new Unrolling(this, Set.copyOf(spins)::contains);
  }

  /**
   * Returns a value that two lists of spins share if their spins and the bonds between them are
   * equal, place by place.
   */
  public List<Object> signature(List<Integer> spins) {
    List<Object> signature = new ArrayList<>();
    for (int spin : spins) {
      signature.add(kind(NO_PARENT, spin));
      for (int other : spins) {
        signature.add(graph.between(other, spin).isEmpty() ? "no bond" : kind(other, spin));
      }
    }
    return signature;
  }

  /** Returns the tree of a root, down to a depth. */
  public Subtree tree(int root, int depth) {
    return subtree(new Place(NO_PARENT, root, depth));
  }

  private Subtree subtree(Place place) {
    Subtree known = byPlace.get(place);
    if (known == null) {
      Map<Subtree, Integer> children = new LinkedHashMap<>();
      for (int neighbour : graph.neighbours(place.spin)) {
        if (place.height > 0 && neighbour != place.parent && kept.test(neighbour)) {
          children.merge(
              subtree(new Place(place.spin, neighbour, place.height - 1)), 1, Integer::sum);
        }
      }
      Kind kind = kind(place.parent, place.spin);
      known =
          subtrees.computeIfAbsent(
              List.of(kind, place.height, children), key -> new Subtree(place, kind, children));
      byPlace.put(place, known);
    }
    return known;
  }

  private Kind kind(int parent, int spin) {
    return kindsByBond.computeIfAbsent(
        new Place(parent, spin, 0),
        bond -> {
          SpinInstance site = (SpinInstance) graph.site(spin);
          Template own = site.entry.template().map(constants(site));
          List<CheckedTerm> sum =
              new ArrayList<>(CheckedTerm.map(own.coupling(), term -> terms.constant(0)));
          if (parent != NO_PARENT) {
            graph.between(parent, spin).forEach(part -> add(sum, part, part.first().equals(site)));
          }
          Template template = own.with(own.field(), List.copyOf(sum), own.levels(), List.of());
          return kinds.computeIfAbsent(
              List.of(site.entry.id(), parent == NO_PARENT, template.terms()),
              key -> new Kind(site.entry, template));
        });
  }

  /** Adds a bond to a coupling, whose rows belong to the parent. */
  private void add(List<CheckedTerm> sum, Bond bond, boolean transposed) {
    SpinInstance second = (SpinInstance) bond.second();
    List<CheckedTerm> parts =
        bond instanceof BondSet.Instance further
            ? CheckedTerm.map(further.set().coupling(), constants(BondSet.inputs(further.row())))
            : CheckedTerm.map(second.entry.template().coupling(), constants(second));
    for (int k = 0; k < sum.size(); k++) {
      CheckedTerm part = parts.get(transposed ? k % 3 * 3 + k / 3 : k);
      sum.set(k, part.on(terms.sum(sum.get(k).term(), part.term())));
    }
  }

  private UnaryOperator<Term> constants(ToDoubleFunction<Input> inputs) {
    return terms.substitution(input -> terms.constant(inputs.applyAsDouble(input)));
  }

  /** Returns the different subtrees of some trees of one depth, level by level. */
  public static List<Subtree> distinct(List<Subtree> trees) {
    List<Subtree> all = new ArrayList<>(trees);
    Set<Subtree> seen = new HashSet<>(trees);
    for (int next = 0; next < all.size(); next++) {
      all.get(next).children.keySet().stream().filter(seen::add).forEach(all::add);
    }
    return all;
  }

  /**
   * Returns different trees of one depth as a model, whose root is that of the first. The others
   * are among its {@link Branches#roots}. Its builder is that of the graph, so it is only for
   * solvers that do not rebuild it.
   *
   * @param times output times within the graph's window
   */
  public Model model(List<Subtree> trees, double[] times) {
    List<Subtree> all = distinct(trees);
    Map<Subtree, Integer> numbers = new HashMap<>();
    all.forEach(subtree -> numbers.put(subtree, numbers.size()));
    List<Entry> entries = new ArrayList<>();
    List<Integer> shapes = new ArrayList<>();
    Map<Map.Entry<Subtree, Integer>, Integer> ids = new HashMap<>();
    ToIntFunction<Map.Entry<Subtree, Integer>> idOf =
        copies ->
            ids.computeIfAbsent(
                copies,
                key -> {
                  shapes.add(numbers.get(key.getKey()));
                  entries.add(entry(entries.size(), key.getKey(), key.getValue()));
                  return entries.size() - 1;
                });
    for (Subtree tree : trees) {
      shapes.add(entries.size());
      entries.add(entry(entries.size(), tree, 1));
    }
    List<int[]> below =
        all.stream()
            .map(subtree -> subtree.children.entrySet().stream().mapToInt(idOf).toArray())
            .toList();
    Branches branches =
        new Branches(
            entries, trees.size(), shapes.stream().mapToInt(shape -> shape).toArray(), below);
    return withRecipe(
        model,
        new Recipe(entries, branches, breakpoints(Arrays.stream(times).max().orElseThrow())),
        times);
  }

  /** Returns an entry. Its true parents are in the {@link Branches}. */
  private Entry entry(int id, Subtree subtree, int copies) {
    Entry written = subtree.kind.written;
    Term count = terms.constant(copies);
    Term always = terms.constant(1);
    return new Entry(
        id,
        id == 0 ? Term.NO_ENTRY : 0,
        written.name(),
        written.location(),
        written.count().on(count),
        written.where().on(always),
        terms.tapeOf(count),
        terms.tapeOf(always),
        null,
        null,
        subtree.kind.template,
        subtree.kind.tape,
        subtree.parent == NO_PARENT ? null : written.message(),
        null,
        Entry.NONE_ABSENT);
  }

  /** Returns the graph's breakpoints for a window that may be shorter. */
  private List<Breakpoint> breakpoints(double end) {
    List<Breakpoint> some = new ArrayList<>(model.system().breakpoints());
    some.removeIf(cut -> cut.time() > end);
    if (some.get(some.size() - 1).time() < end) {
      some.add(new Breakpoint(end, List.of()));
    }
    return List.copyOf(some);
  }

  /**
   * Returns a model with another recipe or other times. That is not public in {@link Model}, so
   * that a recipe does not become part of the API.
   */
  public static Model withRecipe(Model model, Recipe recipe, double... times) {
    try {
      Method with = Model.class.getDeclaredMethod("with", Recipe.class, double[].class);
      with.setAccessible(true);
      return (Model) with.invoke(model, recipe, times);
    } catch (ReflectiveOperationException missing) {
      throw new LinkageError("a model cannot take another recipe", missing);
    }
  }
}
