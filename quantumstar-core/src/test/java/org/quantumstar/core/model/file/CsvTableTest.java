package org.quantumstar.core.model.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Random;
import java.util.stream.IntStream;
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
import org.quantumstar.core.model.Table;

class CsvTableTest {
  private ModelText files;

  @BeforeEach
  void makeFolder(@TempDir Path folder) {
    files = new ModelText(folder);
  }

  private double[] read(String csv) {
    files.write("bath.csv", csv);
    return zFields();
  }

  private double[] zFields() {
    Model model = files.star("table: bath.csv, state: up, field: [0, 0, bz], coupling: 1");
    return ModelText.zFields(model);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "site,bz,j\nH1,0.001,1\nH2,-1250.5,2\n",
        "\ufeffbz,j\n0.001,1\n-1250.5,2",
        "site,bz\r\nH1,0.001\r\nH2,-1250.5\r\n",
        "site,bz\rH1,0.001\rH2,-1250.5\r",
        "site;bz;j\nH1;0,001;1\nH2;-1250,5;2\n",
        "site;bz\nH1;0,001\nH2;-1.250,5\n",
        "sep=;\nsite;bz\nH1;0,001\nH2;-1250,5\n",
        "site,bz\nH1,\"0,001\"\nH2,\"-1250,5\"\n",
        "site,bz\n\"H1, \"\"axial\"\"\",0.001\nH2,\"-1,250.5\"\n",
        "site\tbz\tj\nH 1\t0.001\t1\nH 2\t-1250.5\t2\n",
        " site , bz , j \n H1 , 0.001 , 1 \n H2 ,\u00a0-1250.5 , 2\n",
        "  j     bz\n  1   0.001\n  2 -1250.5\n",
        "SITE,Bz\nH1,0.001\nH2,-1250.5\n",
        "Hyperfine couplings, run 3\n\nsite,bz,j\nH1,0.001,1\nH2,-1250.5,2\n",
        "Hyperfine couplings;;\n;;\nsite;bz;j\nH1;0,001;1\nH2;-1250,5;2\n",
        "Hyperfine couplings\ntemperature,4\nsite,bz\nH1,0.001\nH2,-1250.5\n",
        "Sample 12, 2024\nj,bz\n1,0.001\n2,-1250.5\n",
        "# from a fit, in MHz\n# 2 sites\nsite,bz\nH1,0.001\n# H3,7\nH2,-1250.5\n",
        "# j bz\n1.0e+00 1.0e-03\n2.0e+00 -1.2505e+03\n",
        "\nsite,bz\n\nH1,0.001\n,\nH2,-1250.5\n,\n\n",
        "site,bz\nH1,1.0D-3\nH2,-1.2505d+03\n",
        "site,bz\nH1,1E−3\nH2,−1250.5\n",
        ",bz,,\n0,0.001,,\n1,-1250.5,,\n",
        "bz,note\n0.001,\"two\nlines\"\n-1250.5\n",
        "bz\n0.001\n-1250.5\n",
        "bz\n0,001\n-1250,5\n"
      })
  void aTableAsASpreadsheetSavesItIsTheCleanTable(String csv) {
    assertThat(read(csv)).containsExactly(0.001, -1250.5);
  }

  @Test
  void readsUnicodeTextAsExcelSavesIt() {
    files.write("bath.csv", "\ufeffµ\tbz\r\n1\t−2\r\n".getBytes(StandardCharsets.UTF_16LE));

    assertThat(zFields()).containsExactly(-2);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          j,bz~1,2~1,n/a~      | bath.csv:3   | 'n/a' in column 'bz' is not a finite number
          j,bz~1,2~1,NaN~      | bath.csv:3   | 'NaN' in column 'bz'
          j,bz~1,2~1,1e999~    | bath.csv:3   | '1e999' in column 'bz'
          bz,j~2,1~#DIV/0!,1~  | bath.csv:3   | '#DIV/0!' in column 'bz'
          j,bz~~1,~1,2~        | bath.csv:3   | the cell in column 'bz' is empty
          j,bz~1,2~1,2,5~      | bath.csv:3   | this row has 3 cells, but the header on line 1 has 2
          j,bz,k~1,2,3~1,3~    | bath.csv:3   | this row has 2 cells
          j;bz~1;1.250~2;3~    | bath.csv:2   | '1.250' in column 'bz' is ambiguous
          j,bz~1,"1,250"~2,3~  | bath.csv:2   | '1,250' in column 'bz' is ambiguous
          j,bz~1,2~"1,3~4,5~   | bath.csv:3   | a quote (") opens in this row
          n,bz~a,2~Total,2~    | bath.csv:3   | 'Total' looks like a summary
          bz,bz~1,2~           | bath.csv:1   | 2 columns named 'bz'
          1,2~3,4~             | bath.csv:1   | needs a header
          a,2~b,4~             | bath.csv:1   | needs a header
          j,bz~Hz,MHz~1,2~     | bath.csv:2   | if this is a row of units
          n,bz~,(MHz)~a,2~     | bath.csv:2   | if this is a row of units
          n j bz~[Hz] [Hz]~a 1 2~ | bath.csv:2 | if this is a row of units
          j,bz~1,2~"```"~       | bath.csv:3   | mark code in Markdown
          j,bz~                | bath.csv:1   | no rows
          BZ,Bz~1,2~           | model.yaml:4 | 'bz' could be any of the columns 'BZ', 'Bz'
          j,b_z~1,2~           | model.yaml:4 | column ('j', 'b_z'); did you mean 'b_z'?
          ~                    | model.yaml:4 | bath.csv' is empty
          """)
  void aFaultNamesItsLineAndCause(String csv, String place, String cause) {
    assertThatThrownBy(() -> read(csv.replace('~', '\n')))
        .isInstanceOf(ModelException.class)
        .hasMessageContainingAll(place + ": ", cause);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      2~~C 0.0 0.0 0.0~H 0.0 0.0 1.1~                     | an XYZ geometry
      2~made by some program~C 0 0 0~H 0 0 1.1~           | an XYZ geometry
      2~a b c bz~C 0 0 0~H 0 0 x~                         | an XYZ geometry
      [{"bz": 1, "j": 2}, {"bz": 3, "j": 4}]              | JSON
      {~  "bz": [~    1,~    2~  ]~}~                     | JSON
      [[1, 2],~ [3, 4]]~                                  | JSON
      ~  *****~  * O   R   C   A *~~ Nucleus 0H : A 1 2~ A(iso) 3.5~ | an output of ORCA
      """)
  void aFileOfAnotherFormatIsNamed(String text, String format) {
    assertThatThrownBy(() -> read(text.replace('~', '\n')))
        .hasMessageContaining("bath.csv' looks like " + format);
  }

  @Test
  void anXyzFileWhoseTitleIsAHeaderIsATable() {
    assertThat(read("2\nelement x y bz\nC 0 0 3\nH 0 0 4\n")).containsExactly(3, 4);
  }

  @Test
  void aFaultInOneCopyNamesItsRow() {
    files.write("bath.csv", "r\n1\n\n0\n");
    Model model = files.star("table: bath.csv, state: up, coupling: 1/r^3");

    assertThatThrownBy(() -> ModelText.sites(model))
        .hasMessageContainingAll("model.yaml:4: ", "index 1", "bath.csv:4");
  }

  @Test
  void refusesARowThatNeverEnds() {
    assertThatThrownBy(() -> read("j,bz\n1,2\n\"" + "x".repeat(2 * Limits.TABLE_ROW_LENGTH)))
        .hasMessageContainingAll("bath.csv:3: ", "limit of");
  }

  @Test
  void aTableTooLargeForTheHeapBufferKeepsEveryBit() {
    Random random = new Random(1);
    StringBuilder csv = new StringBuilder("name,x,y\n");
    double[] expected = new double[40_000];
    for (int row = 0; row < expected.length; row++) {
      BigDecimal x = BigDecimal.valueOf(random.nextLong() >> random.nextInt(64), row % 50 - 10);
      expected[row] = Double.parseDouble(x.toString());
      csv.append("n").append(row).append(',').append(x).append(",0\n");
    }

    Table table = ModelFile.table(files.write("bath.csv", csv.toString()));

    assertThat(IntStream.range(0, table.rows()).mapToDouble(table.numbers("x")).toArray())
        .isEqualTo(expected);
    assertThat(table.labels("name").apply(39_999)).isEqualTo("n39999");
    assertThat(table.locate(39_999).line()).isEqualTo(40_001);
  }
}
