package org.quantumstar.core.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.quantumstar.core.model.file.ModelFile;

/** A model with another root must hold the very same spins and bonds. */
class RootedAtTest {
  private static final double TIME = 0.7;

  /** Every spin has a field that no other has, so that field tells which spin it is. */
  private static final String OWN =
      "random: {u: {uniform: [0, 1]}, n: {normal: [0, 1]}}, state: {theta: u, phi: n}, field: [u, n*cos(t), index]";

  private static final String COUPLING = "coupling: [[u, 1, 2*t], [3, n, 4], [5, 6, 7 + index]]";

  private static final String BOND =
      "random: {j: {normal: [0, 1]}}, coupling: [[j, 1, t], [2, u_1, 3], [4, 5, n_2]]";

  @TempDir Path directory;

  private Model model(String text) {
    return ModelFile.parse(
            "time: {at: [1]}\n"
                + text.replace("OWN", OWN).replace("COUPLING", COUPLING).replace("BOND", BOND),
            directory)
        .seed(3)
        .build();
  }

  private static String identity(Site site) {
    double[] field = new double[3];
    site.values().field(TIME, field);
    return site
        + " "
        + Arrays.toString(field)
        + site.values().bloch()
        + site.dimension()
        + site.qubitLevels()
        + site.isKicked()
        + site.sequence().isPresent();
  }

  /** Returns the spins, and each entry of each K that is not zero, with its two spins and axes. */
  private static List<String> contents(Model model) {
    List<String> all = new ArrayList<>(model.system().sites().map(RootedAtTest::identity).toList());
    model
        .system()
        .bonds()
        .forEach(
            bond -> {
              double[] coupling = new double[9];
              bond.values().coupling(TIME, coupling);
              for (int k = 0; k < coupling.length; k++) {
                if (coupling[k] != 0) {
                  all.add(
                      new TreeSet<>(
                              List.of(
                                  identity(bond.first()) + k / 3, identity(bond.second()) + k % 3))
                          + " "
                          + coupling[k]);
                }
              }
            });
    return all;
  }

  private static void assertSameFromEveryRoot(Model model) {
    List<String> expected = contents(model);
    model
        .system()
        .sites()
        .forEach(
            site -> {
              Model rooted = model.rootedAt(site);
              assertThat(identity(rooted.system().root())).isEqualTo(identity(site));
              assertThat(contents(rooted))
                  .as("rooted at %s", site)
                  .containsExactlyInAnyOrderElementsOf(expected);
              assertThat(rooted.spinCount()).isEqualTo(model.spinCount());
              assertThat(rooted.breakpoints()).isEqualTo(model.breakpoints());
              assertThat(identity(rooted.toBuilder().at(2).build().system().root()))
                  .isEqualTo(identity(site));
            });
  }

  @Test
  void aTreeKeepsItsDrawsGapsAndInheritedVariables() {
    assertSameFromEveryRoot(
        model(
            """
        spins:
          - {name: hub, OWN, spin: 1, levels: [0, -1], sequence: hahn}
          - {name: arm, parent: hub, count: 4, where: abs(index - 1), let: {a: index + u}, OWN, COUPLING}
          - {name: twig, parent: arm, count: 2 + index/3 - mod(index, 3)/3, random: {w: {uniform: [0, 1]}}, state: up, field: [w, a, 0], coupling: a*w,
             kicks: [{at: w, axis: x, angle: 1}]}
          - {name: leaf, parent: twig, count: 3, random: {v: {uniform: [0, 1]}}, where: step(v - 0.3), state: mixed, field: [v, w, a], coupling: [a, w, v]}
          - {name: same, parent: hub, count: 3, state: down, coupling: 2}
        """));
  }

  @Test
  void theRowsOfALinkedTableKeepTheirChildren() throws IOException {
    Files.writeString(
        directory.resolve("rows.csv"), "id,up,g\na,,1\nb,a,2\nc,a,3\nd,c,4\ne,,5\nf,d,6\ng,d,7\n");
    assertSameFromEveryRoot(
        model(
            """
        spins:
          - {name: hub, OWN}
          - {name: node, parent: hub, table: rows.csv, links: {id: id, parent: up}, OWN, COUPLING}
          - {name: leaf, parent: node, count: 2, random: {v: {uniform: [0, 1]}}, state: up, field: [v, g, u], coupling: g*v}
        """));
  }

  @Test
  void aTreeThatWasWrittenAsBondsKeepsThem() {
    assertSameFromEveryRoot(
        model(
            """
        spins:
          - {name: site, count: 6, where: abs(index - 3), OWN}
          - {name: nucleus, parent: site, count: 2, random: {v: {uniform: [0, 1]}}, state: up, field: [v, u, 0], coupling: u*v}
        bonds: [{between: site, grid: {size: [6]}, BOND}]
        """));
  }

  @Test
  void aGraphKeepsItsLoops() {
    assertSameFromEveryRoot(
        model(
            """
        spins:
          - {name: site, count: 5, where: index, OWN}
          - {name: nucleus, parent: site, count: 2, random: {v: {uniform: [0, 1]}}, state: up, field: [v, u, 0], coupling: u*v}
          - {name: probe, count: 2, OWN}
        bonds: [{between: site, BOND}, {between: [probe, site], BOND}]
        """));
    assertSameFromEveryRoot(
        model(
            """
        spins:
          - {name: centre, OWN}
          - {name: bath, parent: centre, count: 3, OWN, COUPLING}
        bonds: [{between: bath, BOND}, {between: [bath, centre], BOND}]
        """));
  }

  @Test
  void identicalCopiesStayOneGroupHoweverManyTheyAre() {
    Model star =
        model(
            "spins: [{name: hub, state: up}, {name: leaf, parent: hub, count: 1e15, state: +x, coupling: 1}]");
    Model rooted = star.rootedAt(star.system().root().children().get(0).site(0));
    Siblings others = rooted.system().root().children().get(0).site(0).children().get(0);
    assertThat(others.isIdentical()).isTrue();
    assertThat(others.size()).isEqualTo(999_999_999_999_999L);
    assertThat(others.distinct().map(Site::index)).containsExactly(1L);
    assertThatIllegalArgumentException().isThrownBy(() -> rooted.rootedAt(star.system().root()));
  }
}
