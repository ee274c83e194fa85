package org.quantumstar.bench.report;

import java.io.IOException;
import java.io.Writer;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.apache.commons.math3.complex.Complex;
import org.quantumstar.core.hierarchy.WeakStar;
import org.quantumstar.core.method.Result;

/**
 * The effective field on the root and the root's weak spin, from 0 to the latest output time.
 *
 * @param star the star, solved for that time
 * @param result the run that it belongs to
 * @param provenance where both came from
 */
public record TrajectoryReport(WeakStar star, Result result, Provenance provenance)
    implements Report {
  private record WeakValues(double time, List<Complex> field, List<Complex> spin) {}

  @Override
  public void writeTable(Writer out) throws IOException {
    csvTable().writeTable(out);
  }

  @Override
  public void writeCsv(Writer out) throws IOException {
    csvTable().writeCsv(out);
  }

  @Override
  public void writeJson(Writer out) throws IOException {

    Map<String, Object> document = provenance.document(result);
    document.put("rows", csvTable().cells());
    Json.write(document, out);
  }

  private ReportTable<WeakValues> csvTable() {
    List<WeakValues> samples =
        Arrays.stream(star.times())
            .mapToObj(
                time -> new WeakValues(time, star.effectiveField(time), star.hub().mean(time)))
            .toList();
    ReportTable<WeakValues> csvTable = new ReportTable<>(samples).number("time", WeakValues::time);
    addVector(csvTable, "field", WeakValues::field);
    addVector(csvTable, "spin", WeakValues::spin);
    return csvTable;
  }

  private static void addVector(
      ReportTable<WeakValues> csvTable, String name, Function<WeakValues, List<Complex>> vector) {
    for (int k = 0; k < 3; k++) {
      int axis = k;
      String column = name + "_" + "xyz".charAt(axis);
      csvTable.number(column + "_real", sample -> vector.apply(sample).get(axis).getReal());
      csvTable.number(column + "_imag", sample -> vector.apply(sample).get(axis).getImaginary());
    }
  }
}
