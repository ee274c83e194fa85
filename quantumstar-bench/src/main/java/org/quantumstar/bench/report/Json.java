package org.quantumstar.bench.report;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import java.io.IOException;
import java.io.StringWriter;
import java.io.Writer;
import java.util.Iterator;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.jspecify.annotations.Nullable;

/**
 * Writes maps, lists, streams, numbers and text as JSON, one row to a line. A complex number is a
 * pair, and a number that is absent or not finite is {@code null}.
 */
public final class Json {
  private static final int INDENTED_LEVELS = 2;
  private static final JsonFactory FACTORY =
      JsonFactory.builder().disable(StreamWriteFeature.AUTO_CLOSE_TARGET).build();

  private Json() {}

  /** Writes a document, and leaves the writer open. */
  public static void write(Map<String, ?> document, Writer out) throws IOException {
    DefaultIndenter lines = new DefaultIndenter("  ", "\n");
    Separators separators =
        Separators.createDefaultInstance()
            .withObjectFieldValueSpacing(Separators.Spacing.AFTER)
            .withObjectEmptySeparator("")
            .withArrayEmptySeparator("");
    try (JsonGenerator json = FACTORY.createGenerator(out)) {
      json.setPrettyPrinter(
          new DefaultPrettyPrinter(separators).withObjectIndenter(lines).withArrayIndenter(lines));
      write(json, document);
    }
    out.write('\n');
  }

  private static void write(JsonGenerator json, @Nullable Object value) throws IOException {
    if (json.getPrettyPrinter() != null
        && json.getOutputContext().getNestingDepth() == INDENTED_LEVELS) {
      StringWriter line = new StringWriter();
      try (JsonGenerator compact = FACTORY.createGenerator(line)) {
        write(compact, value);
      }
      json.writeRawValue(line.toString());
    } else if (value instanceof Map<?, ?> map) {
      json.writeStartObject();
      for (Map.Entry<?, ?> entry : map.entrySet()) {
        json.writeFieldName(String.valueOf(entry.getKey()));
        write(json, entry.getValue());
      }
      json.writeEndObject();
    } else if (value instanceof Iterable<?> items) {
      writeArray(json, items.iterator());
    } else if (value instanceof Stream<?> items) {
      writeArray(json, items.iterator());
    } else if (value instanceof Complex z) {
      writeArray(json, Stream.of(z.getReal(), z.getImaginary()).iterator());
    } else if (value instanceof OptionalDouble maybe) {
      write(json, maybe.orElse(Double.NaN));
    } else if (value instanceof Double number) {
      json.writeNumber(Double.isFinite(number) ? Text.exact(number) : null);
    } else {
      json.writeObject(value);
    }
  }

  private static void writeArray(JsonGenerator json, Iterator<?> items) throws IOException {
    json.writeStartArray();
    while (items.hasNext()) {
      write(json, items.next());
    }
    json.writeEndArray();
  }
}
