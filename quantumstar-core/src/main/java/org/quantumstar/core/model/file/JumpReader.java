package org.quantumstar.core.model.file;

import java.util.List;
import java.util.stream.Stream;
import org.quantumstar.core.model.JumpOperator;
import org.quantumstar.core.model.Relaxation;
import org.quantumstar.core.model.Spin;

/** Translates an entry's {@code jumps} and {@code relaxation}. */
final class JumpReader {
  private JumpReader() {}

  static void read(Keys keys, Spin spin) {
    keys.optional("jumps")
        .map(jumps -> jumps instanceof Item.Mapping ? List.of(jumps) : jumps.list("'jumps'"))
        .orElse(List.of())
        .forEach(item -> jump(item, spin));
    keys.optional("relaxation")
        .ifPresent(item -> spin.relaxation(relaxation(item), item.location()));
  }

  private static void jump(Item item, Spin spin) {
    Keys keys = item.keys("a jump operator", "operator", "rate");
    String name = keys.text("operator").strip();
    JumpOperator operator =
        Stream.of(JumpOperator.values())
            .filter(known -> known.label().equalsIgnoreCase(name))
            .findAny()
            .orElseThrow(
                () -> keys.required("operator").mustBe("'operator'", "x, y, z, plus or minus"));
    spin.jump(operator, keys.formula("rate"));
  }

  private static Relaxation relaxation(Item item) {
    Keys keys = item.keys("'relaxation'", "t1", "t2", "polarization");
    Relaxation relaxation =
        keys.optionalFormula("t1").map(Relaxation.NONE::t1).orElse(Relaxation.NONE);
    relaxation = keys.optionalFormula("t2").map(relaxation::t2).orElse(relaxation);
    return keys.optionalFormula("polarization").map(relaxation::polarization).orElse(relaxation);
  }
}
