package org.quantumstar.oracles.internal.lindblad;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.quantumstar.oracles.internal.lindblad.DensityKernel.RowShifts;
import org.quantumstar.oracles.internal.lindblad.GellMannBasis.Element;

/**
 * A sum of real maps on one or two spins each, times weights, in a {@link DensityLayout}. An
 * element of such a map shifts the array. It applies in the rows where its outer spins have certain
 * components, and in the columns where its inner spins have. Elements of inner spins alone apply in
 * all rows, so those with one shift are merged into one pattern of columns. Only {@link #apply} is
 * thread-safe.
 */
final class DensityStencil {
  /**
   * The product of a map on one spin and a map on another, times one of the weights. A term on one
   * spin names it twice, and has {@link #ALONE} as its second map.
   */
  record Term(int weight, int first, List<Element> onFirst, int second, List<Element> onSecond) {}

  static final List<Element> ALONE = List.of(new Element(0, 0, 1));

  private static final int NO_SPIN = -1;
  private static final int ALL_COLUMNS = -1;

  /** One or two spins, or {@link #NO_SPIN}, and a component of each. */
  private record Condition(int first, int firstComponent, int second, int secondComponent) {}

  private record Place(Condition rows, Condition columns, int shift) {}

  /** The elements at one {@link Place}, and their sum under the current weights. */
  private static final class Slot {
    final int shift;
    final int[] weights;
    final double[] values;
    int[] columns = {};
    int pattern = ALL_COLUMNS;
    double factor;

    Slot(int shift, Map<Integer, Double> byWeight) {
      this.shift = shift;
      weights = byWeight.keySet().stream().mapToInt(weight -> weight).toArray();
      values = byWeight.values().stream().mapToDouble(value -> value).toArray();
    }
  }

  /** The slots of one or two outer spins, by the components that a row has. */
  private final class Block {
    final int first;
    final int second;
    final List<List<Slot>> slots;

    /** Those whose factors are not zero. */
    final RowShifts[] current;

    Block(int first, int second) {
      this.first = first;
      this.second = second;
      current = new RowShifts[size(first) * size(second)];
      slots = Stream.<List<Slot>>generate(ArrayList::new).limit(current.length).toList();
    }
  }

  private final DensityLayout layout;
  private final List<Slot> slots = new ArrayList<>();
  private final Block[] blocks;
  private final Block everyRow;

  /** The shift of each merged pattern. These come first among the patterns. */
  private final List<Integer> mergedShifts = new ArrayList<>();

  private final List<Slot> merged = new ArrayList<>();
  private final double[] patterns;
  private final int mostTerms;

  /** The blocks that have any term under the current weights. */
  private Block[] acting = {};

  DensityStencil(DensityLayout layout, List<Term> terms) {
    this.layout = layout;
    Map<List<Integer>, Block> byOuterSpins = new LinkedHashMap<>();
    Map<Condition, int[]> columnsWith = new HashMap<>();
    Map<Condition, List<Slot>> masked = new LinkedHashMap<>();
    places(terms)
        .forEach(
            (place, byWeight) -> {
              Slot slot = new Slot(place.shift, byWeight);
              slots.add(slot);
              slot.columns = columnsWith.computeIfAbsent(place.columns, this::columnsWith);
              Condition rows = place.rows;
              if (rows.first == NO_SPIN) {
                if (!mergedShifts.contains(slot.shift)) {
                  mergedShifts.add(slot.shift);
                }
                slot.pattern = mergedShifts.indexOf(slot.shift) * layout.width;
                merged.add(slot);
                return;
              }
              byOuterSpins
                  .computeIfAbsent(
                      List.of(rows.first, rows.second), key -> new Block(rows.first, rows.second))
                  .slots
                  .get(rows.firstComponent * size(rows.second) + rows.secondComponent)
                  .add(slot);
              if (place.columns.first != NO_SPIN) {
                masked.computeIfAbsent(place.columns, key -> new ArrayList<>()).add(slot);
              }
            });
    patterns = new double[(mergedShifts.size() + masked.size() + 1) * layout.width];
    int start = mergedShifts.size() * layout.width;
    for (List<Slot> sharing : masked.values()) {
      for (int column : sharing.get(0).columns) {
        patterns[start + column] = 1;
      }
      for (Slot slot : sharing) {
        slot.pattern = start;
      }
      start += layout.width;
    }
    everyRow = new Block(NO_SPIN, NO_SPIN);
    everyRow.current[0] = new RowShifts(mergedShifts.size());
    int most = mergedShifts.size() + 1;
    for (Block block : byOuterSpins.values()) {
      Arrays.setAll(block.current, key -> new RowShifts(block.slots.get(key).size()));
      most += block.slots.stream().mapToInt(List::size).max().orElseThrow();
    }
    mostTerms = most;
    blocks =
        Stream.concat(Stream.of(everyRow), byOuterSpins.values().stream()).toArray(Block[]::new);
  }

  /** Returns, for each place, the summed value of its elements under each weight. */
  private Map<Place, Map<Integer, Double>> places(List<Term> terms) {
    Map<Place, Map<Integer, Double>> places = new LinkedHashMap<>();
    for (Term term : terms) {
      for (Element a : term.onFirst) {
        for (Element b : term.onSecond) {
          int shift =
              (a.from() - a.to()) * layout.distance(term.first)
                  + (b.from() - b.to()) * layout.distance(term.second);
          Place place = new Place(condition(term, a, b, false), condition(term, a, b, true), shift);
          places
              .computeIfAbsent(place, key -> new TreeMap<>())
              .merge(term.weight, a.value() * b.value(), Double::sum);
        }
      }
    }
    return places;
  }

  /** Returns what two elements ask of the inner spins, or of the outer ones. */
  private Condition condition(Term term, Element a, Element b, boolean inner) {
    boolean second = term.second != term.first && layout.isInner(term.second) == inner;
    if (layout.isInner(term.first) == inner) {
      return second
          ? new Condition(term.first, a.to(), term.second, b.to())
          : new Condition(term.first, a.to(), NO_SPIN, 0);
    }
    return second
        ? new Condition(term.second, b.to(), NO_SPIN, 0)
        : new Condition(NO_SPIN, 0, NO_SPIN, 0);
  }

  private int[] columnsWith(Condition wanted) {
    return IntStream.range(0, layout.columns)
        .filter(
            column ->
                component(wanted.first, column) == wanted.firstComponent
                    && component(wanted.second, column) == wanted.secondComponent)
        .toArray();
  }

  private int size(int spin) {
    return spin == NO_SPIN ? 1 : layout.size(spin);
  }

  private int component(int spin, int columnOrRow) {
    return spin == NO_SPIN ? 0 : layout.component(spin, columnOrRow);
  }

  /** Sets the weights. */
  void weigh(double[] weights) {
    for (Slot slot : slots) {
      slot.factor = 0;
      for (int k = 0; k < slot.weights.length; k++) {
        slot.factor += weights[slot.weights[k]] * slot.values[k];
      }
    }
    Arrays.fill(patterns, 0, mergedShifts.size() * layout.width, 0);
    boolean[] used = new boolean[mergedShifts.size()];
    for (Slot slot : merged) {
      if (slot.factor != 0) {
        used[slot.pattern / layout.width] = true;
        for (int column : slot.columns) {
          patterns[slot.pattern + column] += slot.factor;
        }
      }
    }
    for (Block block : blocks) {
      for (int key = 0; key < block.current.length; key++) {
        block.current[key].count = 0;
        for (Slot slot : block.slots.get(key)) {
          if (slot.factor != 0) {
            block.current[key].add(slot.shift, slot.pattern, slot.factor);
          }
        }
      }
    }
    for (int k = 0; k < used.length; k++) {
      if (used[k]) {
        everyRow.current[0].add(mergedShifts.get(k), k * layout.width, 1);
      }
    }
    acting =
        Arrays.stream(blocks)
            .filter(block -> Arrays.stream(block.current).anyMatch(terms -> terms.count > 0))
            .toArray(Block[]::new);
  }

  /** Adds a multiple of the sum, applied to one array, to some rows of another. */
  void apply(double scale, DensityKernel kernel, double[] in, double[] out, int from, int to) {
    RowShifts plain = new RowShifts(mostTerms);
    RowShifts patterned = new RowShifts(mostTerms);
    for (int row = from; row < to; row++) {
      int start = layout.start(row);
      plain.count = 0;
      patterned.count = 0;
      double diagonal = 0;
      for (Block block : acting) {
        RowShifts terms =
            block
                .current[
                component(block.first, row) * size(block.second) + component(block.second, row)];
        for (int k = 0; k < terms.count; k++) {
          if (terms.pattern[k] != ALL_COLUMNS) {
            patterned.add(start + terms.source[k], terms.pattern[k], scale * terms.factor[k]);
          } else if (terms.source[k] != 0) {
            plain.add(start + terms.source[k], 0, scale * terms.factor[k]);
          } else {
            diagonal += terms.factor[k];
          }
        }
      }
      if (diagonal != 0) {
        plain.add(start, 0, scale * diagonal);
      }
      plain.pad(start);
      patterned.pad(start);
      kernel.addPlain(plain, in, out, start, layout.width);
      kernel.addPatterned(patterned, patterns, in, out, start, layout.width);
    }
  }
}
