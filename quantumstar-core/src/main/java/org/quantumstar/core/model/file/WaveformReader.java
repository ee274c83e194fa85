package org.quantumstar.core.model.file;

import static org.quantumstar.core.internal.support.ErrorText.quote;

import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.quantumstar.core.internal.recipe.Columns;
import org.quantumstar.core.internal.support.ErrorText;
import org.quantumstar.core.internal.support.Limits;
import org.quantumstar.core.model.Location;
import org.quantumstar.core.model.ModelException;
import org.quantumstar.core.model.Table;
import org.quantumstar.core.model.Waveform;
import org.quantumstar.core.model.Waveform.Interpolation;

/** Translates an item of {@code waveforms} into a {@link Waveform}. */
final class WaveformReader {
  private static final List<String> INTERPOLATIONS = List.of("hold", "linear", "spline");

  private WaveformReader() {}

  static Waveform read(Item.Pair pair, Function<Item, Table> tables) {
    String what = "the waveform " + quote(pair.key());
    Keys keys = pair.value().keys(what, "file", "time", "value", "interpolation");
    Interpolation interpolation = interpolation(keys.required("interpolation"));
    Table table = tables.apply(keys.required("file"));
    String time = column(table, keys.required("time"));
    String value = column(table, keys.required("value"));
    return sample(table, time, value, interpolation, pair.location());
  }

  /** Returns the column of a table that an item names. */
  static String column(Table table, Item name) {
    return Columns.match(table, name.text("the name of a column"), name.location());
  }

  private static Interpolation interpolation(Item item) {
    String name = item.text("'interpolation'");
    if (!INTERPOLATIONS.contains(name.toLowerCase(Locale.ROOT))) {
      throw item.fault(
          "unknown interpolation %s (the choices are hold, linear, spline)%s"
              .formatted(quote(name), ErrorText.suggest(name, INTERPOLATIONS)));
    }
    return Interpolation.valueOf(name.toUpperCase(Locale.ROOT));
  }

  static Waveform sample(
      Table table, String time, String value, Interpolation interpolation, Location place) {
    if (table.rows() > Limits.WAVEFORM_SAMPLES) {
      throw new ModelException(
          place,
          "the waveform's %d samples are more than the limit of %d"
              .formatted(table.rows(), Limits.WAVEFORM_SAMPLES));
    }
    double[] times = numbers(table, time, place);
    for (int row = 1; row < times.length; row++) {
      if (times[row] <= times[row - 1]) {
        throw new ModelException(
            table.locate(row),
            "a waveform's times must rise, but %s follows %s"
                .formatted(ErrorText.number(times[row]), ErrorText.number(times[row - 1])));
      }
    }
    try {
      return Waveform.of(times, numbers(table, value, place), interpolation).writtenAt(place);
    } catch (ModelException e) {
      throw new ModelException(e.location().orElse(place), e.reason());
    }
  }

  private static double[] numbers(Table table, String column, Location place) {
    return IntStream.range(0, table.rows())
        .mapToDouble(table.numbers(Columns.match(table, column, place)))
        .toArray();
  }
}
