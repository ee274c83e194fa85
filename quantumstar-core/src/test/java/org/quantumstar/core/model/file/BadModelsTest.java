package org.quantumstar.core.model.file;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.quantumstar.core.internal.support.Limits;
import org.quantumstar.core.model.Model;
import org.quantumstar.core.model.ModelException;
import org.quantumstar.core.model.ModelText;

/** Each fault names the file, the line, the cause and the nearest valid word. */
class BadModelsTest {
  private static final String GOOD =
      """
      parameters:
        gain: 1
      units: {frequency: MHz, time: us}
      time:
        end: 2
        samples: 3
      spins:
        - name: hub
          state: up
          field: [0, 0, gain]
        - name: leaf
          parent: hub
          count: 4
          random: {u: {uniform: [0, 1]}}
          state: +x
          kicks: [{at: 1, axis: x, angle: pi}]
          coupling: u
      """;

  private ModelText files;
  private Path folder;

  @BeforeEach
  void makeFolder(@TempDir Path temporary) {
    folder = temporary;
    files = new ModelText(folder);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          field:       | feild:            | 10 | unknown key 'feild' in an entry of spins; did you mean 'field'?
          spins:       | spin:             | 7  | did you mean 'spins'?
          samples:     | steps:            | 6  | the keys are end, samples, at, breakpoints
          uniform      | unifrom           | 14 | did you mean 'uniform'?
          0, gain]     | 0, gian]          | 10 | unknown name 'gian'; did you mean 'gain'?
          0, gain]     | 0, sine(t)]       | 10 | unknown function 'sine'; did you mean 'sin'?
          0, gain]     | 0, ln(2)]         | 10 | did you mean 'log'?
          0, gain]     | 0, gain(t)]       | 10 | 'gain' is not a function
          0, gain]     | 0, pulse(t, 1)]   | 10 | pulse takes 3 arguments, not 2
          0, gain]     | 0, 2 gain]        | 10 | an operator such as * is missing at character 3
          0, gain]     | 0, sin(t]         | 10 | a closing ) is missing
          0, gain]     | 0, 1/0]           | 10 | the z field of 'hub' is infinite
          0, gain]     | 0, sqrt(-1)]      | 10 | the z field of 'hub' is undefined
          0, gain]     | 0, u]             | 10 | unknown name 'u'
          0, gain]     | gain]             | 10 | must be a list of three values, [x, y, z], but is a list of 2
          gain: 1      | gain: 1,5         | 2  | decimals take a point
          gain: 1      | gain: gain        | 2  | 'gain' is defined in terms of itself
          gain: 1      | gain: index       | 2  | only inside an entry
          count: 4     | let: {a: b, b: c, c: b} | 13 | itself: 'b' -> 'c' -> 'b'
          count: 4     | let: {a: gamm, gamma: 1} | 13 | did you mean 'gamma'?
          0, gain]     | 0, e^0]           | 10 | unknown name 'e'; for a power of e, write exp(x)
          0, gain]     | 0, log10(2)]      | 10 | write log(x)/log(10)
          0, gain]     | 0, arcsinh(2)]    | 10 | write log(x + sqrt(x^2 + 1))
          0, gain]     | 0, arccos(0)]     | 10 | did you mean 'acos'?
          0, gain]     | 0, 1__0]          | 10 | an operator such as * is missing
          [0, 0, gain] | [ 0.5 0. -0.25]   | 10 | put commas between the numbers
          [0, 0, gain] | [1e-3 -2 -3]      | 10 | put commas between the numbers
          [0, 0, gain] | [0,5, 0, 0]       | 10 | '0,5' is read as two values
          samples: 3   | breakpoints: [0. 0.5] | 6 | a comma between the numbers of a list
          coupling: u  | coupling: [[1 0 0] [0 1 0] [0 0 1]] | 17 | put commas between rows
          gain: 1      | gain:1            | 2  | a colon and a space
          end: 2       | end:2             | 5  | a colon and a space after the key in 'end:2'
          end: 2       | end = 2           | 5  | a colon and a space
          count: 4     | count:4           | 13 | a colon and a space
          name: leaf   | name:leaf         | 11 | a colon and a space
          gain: 1      | gain: 1 // note   | 2  | a comment starts with #
          gain: 1      | // note: 1        | 2  | a comment starts with #
          count: 4     | // count: 4       | 13 | a comment starts with #
          count: 4     | count: *four      | 13 | the alias '*four' has no anchor
          parent: hub  | parent: [hub, x]  | 12 | 'parent' is a list, but a spin has one parent
          angle: pi    | angle: pi, every: 0, count: 2 | 16 | is 0, but must be more than zero
          gain: 1      | t: 1              | 2  | 't' is built in
          MHz          | Mhz               | 3  | did you mean 'MHz'?
          time: us     | time: sec         | 3  | unknown time unit 'sec'
          end: 2       | end: -2           | 5  | the end time is -2, but must be zero or more
          end: 2       | end: t            | 5  | cannot depend on t
          end: 2       | at: [2]           | 5  | but not both
          samples: 3   | samples: 1        | 6  | 2 or more
          samples: 3   | samples: 2.5      | 6  | whole number
          samples: 3   | samples: 1e12     | 6  | more than the limit of 1000000
          samples: 3   | end: 3            | 6  | the key 'end' is given twice, first on line 5
          parent: hub  | parent: hbu       | 12 | unknown parent 'hbu' (the entries are 'hub', 'leaf'); did you mean 'hub'?
          parent: hub  | parent: leaf      | 12 | the parents form a cycle: 'leaf' -> 'leaf'
          parent: hub  | where: 1          | 11 | two roots, 'hub' and 'leaf'
          name: leaf   | name: hub         | 11 | two entries are named 'hub'
          state: up    | state: [0, 0, 0]  | 9  | the state vector of 'hub' is zero
          state: up    | state: dwon       | 9  | did you mean 'down'?
          state: up    | state: {theta: 1} | 9  | needs the key 'phi'
          state: up    | state: {theta: t, phi: 0} | 9 | cannot depend on t
          state: up    | state: {direction: up, polarization: 1.5} | 9 | is 1.5, but must be between 0 and 1
          state: up    | count: 1          | 8  | 'hub' needs a state
          state: up    | count: 2          | 8  | exactly one of it
          count: 4     | count: -4         | 13 | the count of 'leaf' is -4, but must be a whole number
          count: 4     | count: 100000000.4 | 13 | is 100000000.4, but
          count: 4     | count: 1.23456789e20 | 13 | is 1.23456789e+20, but
          count: 4     | count: 1e12       | 13 | copies that differ, and the limit is
          count: 4     | table: absent.csv | 13 | absent.csv' does not exist
          count: 4     | let: {u: 1}       | 13 | 'u' is defined twice
          count: 4     | where: log(-u)    | 13 | is undefined
          [0, 1]       | [1, 0]            | 14 | must be zero or more
          uniform: [0, 1] | normal: [0, -1] | 14 | the deviation
          at: 1        | at: -1            | 16 | the time of a kick
          axis: x      | axis: [0, 0, 0]   | 16 | the axis of a kick of 'leaf' is zero
          angle: pi    | angle: pi, count: 2 | 16 | needs the key 'every'
          angle: pi    | angle: pi, every: 0 | 16 | must be more than zero
          angle: pi    | angle: pi, every: 1e-9 | 11 | limit of 200000 panels
          coupling: u  | coupling: floor(1e9*t) | 11 | limit of 200000 panels
          coupling: u  | coupling: [1, 2]  | 17 | one value, a list of three, or three rows of three
          coupling: u  | coupling: 1/(index - 2) | 17 | for the copy with index 2
          coupling: u  | message: im       | 11 | needs a coupling
          coupling: u  | coupling: u: 1    | 17 | not valid YAML or JSON
          coupling: u  | coupling: !mine 1 | 17 | no use for the tag
          coupling: u  | coupling: &a [*a] | 17 | alias of itself
          """)
  void namesTheLineAndTheCause(String good, String bad, int line, String cause) {
    assertRefused(() -> use(files.read(GOOD.replace(good, bad))), line, cause);
  }

  private static void use(Model model) {
    model.breakpoints();
    model.spinCount();
    ModelText.sites(model);
  }

  private void assertRefused(ThrowingCallable reading, int line, String cause) {
    assertThatThrownBy(reading)
        .isInstanceOf(ModelException.class)
        .hasMessageStartingWith(folder.resolve("model.yaml") + (line > 0 ? ":" + line : "") + ": ")
        .hasMessageContaining(cause);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "\n// note\n{\"time\": 1}",
        "{\"$schema\": \"a // b\",\n\"time\": {\"end\": 1}, // one, two\n\"spins\": []}",
        "{\n\"time\": {\"end\": 1} /* note */,\n\"spins\": []}",
        "{\"spins\": []\n// note\n}",
        "{\"spins\": [\n// note\n{\"name\": 1}]}",
        "{\"spins\": [],\n// note\n}"
      })
  void aCommentInJsonIsNamedOnItsOwnLine(String json) {
    assertRefused(() -> files.read(json), 2, "a comment starts with #");
  }

  @ParameterizedTest
  @CsvSource({
    "MHz, mHz",
    "MHz, THz",
    "MHz, rad/ps",
    "time: us, time: Ms",
    "time: us, time: ps",
    "'0, gain]', '0, v]'"
  })
  void noSuggestionMeansSomethingElse(String good, String bad) {
    assertThatThrownBy(() -> files.read(GOOD.replace(good, bad)))
        .hasMessageContaining("unknown")
        .hasMessageNotContaining("did you mean");
  }

  @Test
  void aFaultAtOneTimeNamesThatTime() {
    Model model = files.lone("state: up, field: [sqrt(1 - t), 0, 0]");

    assertRefused(() -> ModelText.field(ModelText.root(model), 2), 3, "at t = 2");
  }

  @Test
  void aLongerCycleIsSpeltOut() {
    String cycle = "  - {name: a, parent: b}\n  - {name: b, parent: a}\n";

    assertRefused(() -> files.read(GOOD + cycle), 18, "cycle: 'a' -> 'b' -> 'a'");
  }

  @Test
  void refusesWhatIsNoModelFile() {
    assertRefused(() -> ModelFile.read(folder.resolve("model.yaml")), 0, "does not exist");
    assertRefused(() -> files.read("```yaml\n" + GOOD + "```"), 1, "mark code in Markdown");
    assertRefused(() -> files.read("# nothing\n"), 0, "is empty");
    assertRefused(() -> files.read("PK\3\4rest"), 0, "a workbook or an archive");
    assertRefused(() -> files.read(GOOD + "---\n" + GOOD), 18, "a second document");
    assertRefused(() -> files.read(GOOD.replace("  gain", "\tgain")), 2, "tab");
    assertRefused(() -> files.read("{\n// note\n\"time\": 1}"), 2, "starts with #");
    assertThatThrownBy(() -> ModelFile.read(folder)).hasMessageContaining("is a directory");
    assertThatThrownBy(() -> ModelFile.read(folder.resolve("model.yml")))
        .hasMessageContaining("did you mean 'model.yaml'?");
  }

  @Test
  void refusesAFileThatIsTooLarge() {
    assertRefused(() -> files.read("\n".repeat(Limits.FILE_BYTES + 1)), 0, "limit of 8 MiB");
  }

  @Test
  void refusesAWordOrACommentThatNeverEnds() {
    assertRefused(() -> files.read(GOOD + "#" + "x".repeat(1 << 20)), 18, "limit of");
    assertRefused(() -> files.read(GOOD + "x".repeat(1 << 20)), 18, "limit of");
  }

  @Test
  void refusesDeepNesting() {
    assertRefused(() -> files.read("spins: " + "[".repeat(100_000)), 1, "50 levels of nesting");
    assertRefused(() -> withGain("(".repeat(50_000) + 1), 2, "200 levels of nesting");
    assertRefused(() -> withGain("-".repeat(50_000) + 1), 2, "200 levels of nesting");
    assertRefused(() -> withGain("1" + "+1".repeat(20_000)), 2, "2000 chained operations");
  }

  private void withGain(String expression) {
    files.read(GOOD.replace("gain: 1", "gain: " + expression));
  }

  @Test
  void refusesAliasesThatMultiply() {
    StringBuilder text = new StringBuilder("a0: &a0 [1, 1]\n");
    for (int k = 1; k < 40; k++) {
      text.append("a%d: &a%d [*a%d, *a%d]\n".formatted(k, k, k - 1, k - 1));
    }

    assertRefused(() -> files.read(text.toString()), 17, "limit of 1000000 values");
  }
}
