package org.quantumstar.core.internal.recipe;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.quantumstar.core.internal.expression.Input;
import org.quantumstar.core.internal.expression.Tape;
import org.quantumstar.core.internal.expression.Term;
import org.quantumstar.core.internal.support.ErrorText;
import org.quantumstar.core.internal.support.Limits;
import org.quantumstar.core.model.Bond;
import org.quantumstar.core.model.BondValues;
import org.quantumstar.core.model.Breakpoint;
import org.quantumstar.core.model.Feature;
import org.quantumstar.core.model.Model;
import org.quantumstar.core.model.ModelException;
import org.quantumstar.core.model.Siblings;
import org.quantumstar.core.model.Site;
import org.quantumstar.core.model.SpinSystem;
import org.quantumstar.core.model.Table;

/** The compiled entries of a model. It makes the sites on demand, the same ones every time. */
public final class Recipe implements SpinSystem {
  private final List<Entry> entries;
  private final List<BondSet> bondSets;
  private final Map<Term, Tape> tapes = new ConcurrentHashMap<>();

  /**
   * The copies of an entry that has one parent spin or none, by its id, once they have been listed.
   */
  private final Map<Integer, EntryCopies> listed = new ConcurrentHashMap<>();

  private final List<List<Entry>> children = new ArrayList<>();

  /** The ids of the entries whose copies under one parent are not all identical. */
  private final BitSet varied = new BitSet();

  private final double[] outputs;
  private final double[] declaredBreakpoints;
  private final Geometry geometry;
  private final SpinInstance root;
  private @Nullable ModelSummary summary;
  private @Nullable List<Breakpoint> breakpoints;

  /**
   * What hangs from each entry, if this is an unrolled graph. Else each entry hangs from its parent
   * alone.
   */
  private @Nullable Branches branches;

  /** Assembles entries that are listed by id, for the window from 0 to the latest output time. */
  public Recipe(
      List<Entry> entries,
      List<BondSet> bondSets,
      double[] outputTimes,
      double[] declaredBreakpoints) {
    this(entries, bondSets, outputTimes, declaredBreakpoints, Geometry.NONE);
  }

  private Recipe(
      List<Entry> entries,
      List<BondSet> bondSets,
      double[] outputTimes,
      double[] declaredBreakpoints,
      Geometry geometry) {
    this.geometry = geometry;
    this.bondSets = List.copyOf(bondSets);
    this.entries = List.copyOf(entries);
    outputs = outputTimes.clone();
    Arrays.sort(outputs);
    this.declaredBreakpoints = declaredBreakpoints.clone();
    root = firstCopy(entries.get(0));
    for (Entry entry : entries) {
      children.add(new ArrayList<>());
      if (entry.parent() != Term.NO_ENTRY) {
        children.get(entry.parent()).add(entry);
      }
    }
    findVariedEntries();
  }

  /** Assembles the entries of an unrolled graph, whose breakpoints are known. */
  Recipe(List<Entry> entries, Branches branches, List<Breakpoint> breakpoints) {
    this(
        entries,
        List.of(),
        new double[] {breakpoints.get(breakpoints.size() - 1).time()},
        new double[0]);
    this.branches = branches;
    this.breakpoints = breakpoints;
  }

  /** Returns how the entries hang from one another, if this is an {@link Unrolling}. */
  public Optional<Branches> branches() {
    return Optional.ofNullable(branches);
  }

  /** Returns the ids of the entries that an entry's copies hang from. */
  public List<Integer> parents(Entry entry) {
    if (branches != null) {
      return branches.parents(entry);
    }
    return entry.isNested() ? List.of(entry.parent(), entry.id()) : List.of(entry.parent());
  }

  private SpinInstance firstCopy(Entry entry) {
    SpinInstance candidate = new SpinInstance(this, entry, null, 0, 0);
    long index =
        new EntryCopies(entry, candidate, false, members(entry))
            .indices()
            .findFirst()
            .orElseThrow(
                () ->
                    new ModelException(
                        entry.location(),
                        ErrorText.quote(entry.name())
                            + " holds the root, so it needs a copy, but has none"));
    return new SpinInstance(this, entry, null, index, (int) index);
  }

  static int @Nullable [] members(Entry entry) {
    Entry.Placement placement = entry.placement();
    return placement == null ? null : placement.members();
  }

  /** Returns the same window with other spins and bonds. */
  Recipe with(List<Entry> newEntries, List<BondSet> newBonds) {
    return new Recipe(newEntries, newBonds, outputs, declaredBreakpoints, geometry);
  }

  /** Returns this recipe with the places of its spins. */
  public Recipe withGeometry(Geometry places) {
    return new Recipe(entries, bondSets, outputs, declaredBreakpoints, places);
  }

  public Geometry geometry() {
    return geometry;
  }

  /** Returns this recipe with further bonds. */
  public Recipe withBonds(List<BondSet> newBonds) {
    return with(entries, newBonds);
  }

  List<BondSet> bondSets() {
    return bondSets;
  }

  Tape tapeOf(Term term) {
    return tapes.computeIfAbsent(term, key -> new Tape(List.of(key)));
  }

  /** Returns whether an entry has no parent, or hangs from a single spin. */
  public boolean hasOneParent(Entry entry) {
    for (Entry at = entry; !at.isNested(); at = entries.get(at.parent())) {
      if (at.isParentless()) {
        return at.id() == entry.id() || line(entry).allMatch(this::isSingle);
      }
    }
    return false;
  }

  /** Returns the ancestors of an entry, from the one that has no parent down. */
  private Stream<Entry> line(Entry entry) {
    Deque<Entry> line = new ArrayDeque<>();
    for (Entry at = entry; !at.isParentless(); at = line.getFirst()) {
      line.push(entries.get(at.parent()));
    }
    return line.stream();
  }

  private boolean isSingle(Entry entry) {
    return unlisted(entry).indices().limit(2).count() == 1;
  }

  private EntryCopies unlisted(Entry entry) {
    Entry above = entries.get(entry.isParentless() ? 0 : Math.max(0, entry.parent()));
    SpinInstance parent =
        above.id() == 0
            ? root
            : copy(above.id(), copies(above).indices().findFirst().orElseThrow());
    return new EntryCopies(entry, parent, false, members(entry));
  }

  /** Returns the number of candidates of an entry that {@link #hasOneParent}. */
  public long candidates(Entry entry) {
    return unlisted(entry).candidates();
  }

  /**
   * Lists the copies of an entry that {@link #hasOneParent}.
   *
   * @throws ModelException if they are more than {@link Limits#BONDED_SPINS}
   */
  public EntryCopies copies(Entry entry) {
    EntryCopies copies = listed.get(entry.id());
    if (copies == null) {
      copies = unlisted(entry).listed();
      listed.put(entry.id(), copies);
    }
    return copies;
  }

  /** Returns one of the {@link #copies}. */
  public SpinInstance copy(int entry, long index) {
    return entry == 0 && index == root.index() ? root : copies(entries.get(entry)).site(index);
  }

  /** Returns the recipe that a site belongs to. */
  public static Recipe of(Site site) {
    return ((SpinInstance) site).recipe;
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

  /** Returns the entries that hang from an entry. Those that have no parent are not among them. */
  List<Entry> entriesBelow(Entry entry) {
    return children.get(entry.id()).stream().filter(child -> !child.isParentless()).toList();
  }

  /**
   * Returns this recipe's own sites for those of another that has the same spins, such as the same
   * model at other times.
   */
  public List<Site> sitesLike(List<Site> others) {
    IdentityHashMap<Site, SpinInstance> known = new IdentityHashMap<>();
    List<Site> own = new ArrayList<>();
    for (Site other : others) {
      Deque<Site> line = new ArrayDeque<>();
      Site above = other;
      while (!known.containsKey(above) && above.parent().isPresent()) {
        line.push(above);
        above = above.parent().orElseThrow();
      }
      SpinInstance site = known.getOrDefault(above, root);
      for (Site step : line) {
        SpinInstance copy = (SpinInstance) step;
        site = new SpinInstance(this, entries.get(copy.entry.id()), site, copy.index(), copy.row);
        known.put(step, site);
      }
      own.add(site);
    }
    return own;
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
    if (branches != null) {
      return branches.isParent(entry);
    }
    return entry.isNested()
        || children.get(entry.id()).stream().anyMatch(child -> !child.isParentless());
  }

  /**
   * Returns whether {@code where} picks from a table, such as a crystal, whose copies are worth
   * listing once.
   */
  private boolean isSparseTable(Entry entry) {
    Table table = entry.table();
    return table != null
        && table.rows() <= Limits.BONDED_SPINS
        && varied.get(entry.id())
        && entry.where().term().owner() == entry.id();
  }

  private boolean isBonded(Entry entry) {
    return bondSets.stream()
        .anyMatch(set -> set.first().entry() == entry.id() || set.second().entry() == entry.id());
  }

  List<Siblings> children(SpinInstance parent) {
    if (branches != null) {
      return branches.children(parent);
    }
    List<Siblings> groups = new ArrayList<>();
    if (parent.entry.isNested()) {
      groups.add(new EntryCopies(parent.entry, parent, false, null));
    }
    boolean isRoot = parent.parent().isEmpty();
    if (isRoot && !bondSets.isEmpty() && copies(root.entry).size() > 1) {
      groups.add(
          new EntryCopies(
              root.entry,
              root,
              false,
              copies(root.entry).indices().skip(1).mapToInt(index -> (int) index).toArray()));
    }
    for (Entry child : children.get(parent.entry.id())) {
      if (isRoot || !child.isParentless()) {
        groups.add(
            isBonded(child) || (isRoot && isSparseTable(child))
                ? copies(child)
                : new EntryCopies(child, parent, !varied.get(child.id()), members(child)));
      }
    }
    return groups;
  }

  @Override
  public void walk(Visitor visitor) {
    if (branches != null) {
      branches.walk(root, visitor);
      return;
    }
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
      public boolean isDriven() {
        return second.hasDrivenCoupling();
      }

      @Override
      public BondValues values() {
        return second.values();
      }
    }
    return Stream.concat(
        sites()
            .skip(1)
            .filter(site -> !Entry.of(site).isParentless())
            .map(site -> new ToParent(site.parent().orElseThrow(), site)),
        furtherBonds());
  }

  @Override
  public Stream<Bond> furtherBonds() {
    // Concatenated and not flat-mapped, since an iterator would then hold a whole set at once.
    return bondSets.stream()
        .map(set -> set.bonds(this))
        .reduce(Stream::concat)
        .orElseGet(Stream::empty);
  }

  @Override
  public boolean isSteadyOnSegments() {
    return Stream.concat(
            entries.stream().map(entry -> entry.template().drives()),
            bondSets.stream().map(BondSet::coupling))
        .flatMap(List::stream)
        .allMatch(drive -> drive.term().isSteady());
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
