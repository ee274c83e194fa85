package org.quantumstar.core.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.quantumstar.core.model.ModelText.zFields;

import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Which copies an entry has, and which names each of them sees. */
class CopiesTest {
  private static final String LINKS = "table: bath.csv, links: {id: id, parent: up}";

  private ModelText files;

  @BeforeEach
  void makeFolder(@TempDir Path folder) {
    files = new ModelText(folder);
  }

  private Model star(String keys, String z) {
    return files.star("state: up, coupling: 1, field: [0, 0, '%s'], %s".formatted(z, keys));
  }

  private Model tree(String branch, String twig, String z) {
    return files.read(
        """
        parameters: {p: 100}
        time: {at: [1]}
        spins:
          - {name: hub, state: up, let: {a: 1, b: 2}}
          - {name: branch, parent: hub, state: up, coupling: 1, %s}
          - {name: twig, parent: branch, state: up, coupling: 1, field: [0, 0, '%s'], %s}
        """
            .formatted(branch, z, twig));
  }

  @Test
  void indexRunsFromZeroUnderEachParent() {
    Model model = tree("count: 2, let: {i: index}", "count: 2", "10*i + index + 1");

    assertThat(zFields(model)).containsExactly(0, 1, 2, 0, 11, 12);
    assertThat(model.system().siteWith(Feature.SUBTREES).orElseThrow().name()).isEqualTo("twig");
  }

  @Test
  void aCountSeesTheParent() {
    assertThat(tree("count: 4", "count: index", "0").spinCount()).isEqualTo(1 + 4 + 6);
  }

  @Test
  void identicalCopiesAreNeverVisited() {
    assertThat(tree("count: 1e15", "count: 1e15", "a").spinCount()).isEqualTo(1e30 + 1e15);
  }

  @Test
  void anEntryWithNoCopiesMayDivideByItsCount() {
    Model model = files.star("count: 0, state: mixed, coupling: 1/0");

    assertThat(model.spinCount()).isEqualTo(1);
    assertThat(model.system().features()).doesNotContain(Feature.MIXED_STATES);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          count: 2                                | count: 2                     | index | true
          count: 2, random: {u: {normal: [0, 1]}} | count: 2                     | p     | true
          count: 2, where: index                  | count: 2                     | p     | true
          count: 2, let: {i: index}               | count: 2                     | i     | false
          count: 2                                | count: index                 | p     | false
          count: 2, let: {i: index}               | where: i                     | p     | false
          count: 2                                | random: {u: {normal: [0, 1]}} | u    | false
          count: 2                      | random: {u: {normal: [0, 1]}}, where: step(u) | p | false
          """)
  void copiesAreIdenticalOnlyIfTheirSubtreesAre(
      String branch, String twig, String z, boolean identical) {
    SpinSystem system = tree(branch, twig, z).system();

    assertThat(system.root().children().get(0).isIdentical()).isEqualTo(identical);
  }

  @Test
  void theNearestVariableWinsAndLetRunsInOrder() {
    Model model = tree("let: {a: 10*a}", "let: {c: a + b, a: 1000*c}", "a + c + p");

    assertThat(zFields(model)).containsExactly(0, 12112);
  }

  @Test
  void aParameterThatIsAlsoAVariableIsRefusedOnlyWhereItIsUsed() {
    assertThat(tree("let: {p: 1}", "count: 1", "a").spinCount()).isEqualTo(3);
    assertThatThrownBy(() -> tree("let: {p: 1}", "count: 1", "p"))
        .hasMessageContainingAll("model.yaml:6: ", "'p' is both a parameter and a variable");
  }

  @Test
  void anExactNameBeatsAColumnInAnotherCase() {
    files.write("bath.csv", "A,P,Q,q,R\n5,6,7,8,9\n");

    assertThat(zFields(tree("table: bath.csv", "count: 1", "a + p"))).endsWith(101);
    assertThat(zFields(tree("table: bath.csv", "count: 1", "100*Q + 10*q + r"))).endsWith(789);
  }

  @Test
  void builtInNamesAndTextAreNoColumns() {
    files.write("bath.csv", "t,pi,index,p\n5,6,7,text\n");

    assertThat(zFields(star("table: bath.csv", "t + pi + index"))).containsExactly(Math.PI);
    assertThat(zFields(tree("table: bath.csv", "count: 1", "p"))).endsWith(100);
  }

  @Test
  void whereLeavesOutSubtreesAndRenumbersNothing() {
    assertThat(zFields(star("count: 6, where: 'mod(index, 2)'", "index"))).containsExactly(1, 3, 5);
    assertThat(tree("count: 3, where: index", "count: 5", "0").spinCount()).isEqualTo(13);
  }

  @Test
  void whereRedrawsNothing() {
    String draws = "count: 200, random: {u: {uniform: [0, 1]}}";
    double[] few = Arrays.stream(zFields(star(draws, "u"))).filter(u -> u <= 0.1).toArray();

    assertThat(zFields(star(draws + ", where: step(0.1 - u)", "u"))).isNotEmpty().isEqualTo(few);
  }

  @Test
  void linkedRowsFormATreeInAnyOrder() {
    files.write("bath.csv", "id,up,z\nc,b,3\na,,1\nb,a,2\nd,,4\ne,a,5\n");

    assertThat(zFields(star(LINKS, "10*z + index"))).containsExactly(10, 20, 30, 51, 41);
    assertThat(zFields(star(LINKS + ", where: z - 2", "z"))).containsExactly(1, 5, 4);
  }

  @Test
  void anEntryHangsFromEveryLinkedRow() {
    files.write("bath.csv", "id,up,z\n1,,1\n2,1.0,2\n");

    assertThat(zFields(tree(LINKS, "count: 1", "z"))).containsExactly(0, 0, 2, 1);
  }

  @Test
  void aLinkedTableNeedsNoNumbers() {
    files.write("bath.csv", "id,up\na,\nb,a\nc,a\n");

    assertThat(star(LINKS, "0").spinCount()).isEqualTo(4);
  }

  @Test
  void aLongChainNeedsNoCallStack() {
    StringBuilder csv = new StringBuilder("id,up\n0,\n");
    for (int row = 1; row < 20_000; row++) {
      csv.append(row).append(',').append(row - 1).append('\n');
    }
    files.write("bath.csv", csv.toString());

    assertThat(star(LINKS, "0").spinCount()).isEqualTo(20_001);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          id,up~1,~2,3~3,2 | bath.csv:3   | form a cycle
          id,up~1,~1,      | bath.csv:3   | the id '1' is used twice
          id,up~1,~2,7     | bath.csv:3   | no row has the id '7'
          id,up~1,~,1      | bath.csv:3   | this row has no id
          id,upp~1,        | model.yaml:4 | did you mean 'upp'?
          """)
  void linksThatFormNoTreeAreRefused(String csv, String place, String cause) {
    files.write("bath.csv", csv.replace('~', '\n'));

    assertThatThrownBy(() -> star(LINKS, "0")).hasMessageContainingAll(place + ": ", cause);
  }
}
