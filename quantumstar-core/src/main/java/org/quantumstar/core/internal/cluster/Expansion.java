package org.quantumstar.core.internal.cluster;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A choice of what to sum: log L = Σ_n Δ_n, where Δ_n = log L_n − log L_{n−1} is taken on a graph
 * of its own. No order has a larger graph than the one before it. Immutable.
 *
 * @param graphs for the orders 2, 3, …, the number of the graph in the {@link BondRanking}
 * @param bathStates the number of sampled states, or 0 for the plain expansion
 */
record Expansion(List<Integer> graphs, int bathStates) {
  /** Δ_n on one graph. */
  record Term(int order, int graph) {
    /** Returns this term on the two next smaller graphs, or on the one that there is. */
    List<Term> sparser() {
      return IntStream.of(graph - 1, graph - 2)
          .filter(other -> other >= 0)
          .mapToObj(other -> new Term(order, other))
          .toList();
    }
  }

  /** Returns the expansion that has one graph for all its orders. */
  static Expansion uniform(int order, int graph, int bathStates) {
    return new Expansion(Collections.nCopies(order - 1, graph), bathStates);
  }

  int order() {
    return graphs.size() + 1;
  }

  Term term(int order) {
    return new Term(order, order == 1 ? 0 : graphs.get(order - 2));
  }

  /** Returns the terms of the sum. */
  List<Term> terms() {
    return IntStream.rangeClosed(1, order()).mapToObj(this::term).toList();
  }

  /**
   * Returns those, and the terms on the next smaller graphs, which show the effect of the bonds
   * left out.
   */
  List<Term> termsWithChecks(int completeGraph) {
    List<Term> terms = new ArrayList<>(terms());
    terms().stream()
        .filter(term -> term.order > 1 && term.graph < completeGraph)
        .forEach(term -> terms.addAll(term.sparser()));
    return terms;
  }

  /** Adds an order, on a graph that is no larger than the last one. */
  Expansion withNextOrder(int graph) {
    List<Integer> more = new ArrayList<>(graphs);
    more.add(graphs.isEmpty() ? graph : Math.min(graph, graphs.get(graphs.size() - 1)));
    return new Expansion(List.copyOf(more), bathStates);
  }

  /** Gives an order its next graph, and the lower orders at least that one. */
  Expansion withMoreBonds(int order) {
    int graph = term(order).graph + 1;
    return new Expansion(
        terms().stream()
            .skip(1)
            .map(term -> term.order <= order ? Math.max(graph, term.graph) : term.graph)
            .toList(),
        bathStates);
  }

  Expansion withBathStates(int count) {
    return new Expansion(graphs, count);
  }
}
