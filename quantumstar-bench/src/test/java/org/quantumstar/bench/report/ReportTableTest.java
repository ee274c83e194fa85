package org.quantumstar.bench.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.StringWriter;
import java.util.List;
import org.junit.jupiter.api.Test;

class ReportTableTest {
  @Test
  void textInCsvNeverBecomesAFormulaAndNumbersStayNumbers() throws IOException {
    StringWriter out = new StringWriter();

    new ReportTable<>(List.of("=1+1", "@a", "-b", "a,\"b\"", "two\nlines"))
        .text("+name", name -> name)
        .number("value", name -> -1.5e-7)
        .writeCsv(out);

    assertThat(out.toString().lines())
        .containsExactly(
            "'+name,value",
            "'=1+1,-1.5e-7",
            "'@a,-1.5e-7",
            "'-b,-1.5e-7",
            "\"a,\"\"b\"\"\",-1.5e-7",
            "two?lines,-1.5e-7");
  }
}
