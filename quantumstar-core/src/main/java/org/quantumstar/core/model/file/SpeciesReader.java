package org.quantumstar.core.model.file;

import java.util.List;
import java.util.Locale;
import org.quantumstar.core.model.Crystal;
import org.quantumstar.core.model.Formula;
import org.quantumstar.core.model.Isotope;
import org.quantumstar.core.model.PulseSequence;
import org.quantumstar.core.model.Spin;

/** Translates the keys of an entry that say what kind of spin it is, and where it is. */
final class SpeciesReader {
  private SpeciesReader() {}

  static void read(Keys keys, Spin spin) {
    keys.optionalFormula("spin").ifPresent(spin::spin);
    keys.optional("quadratic").ifPresent(item -> spin.quadratic(quadratic(item)));
    keys.optional("levels")
        .map(item -> item.formulas("'levels'", 2, "two levels, [m_up, m_down]"))
        .ifPresent(m -> spin.levels(m.get(0), m.get(1)));
    keys.optional("secular").ifPresent(item -> spin.secular(item.flag("'secular'")));
    keys.optional("sequence").ifPresent(item -> sequence(item, spin));
    keys.optionalFormula("gamma").ifPresent(spin::gamma);
    keys.optional("isotope").ifPresent(item -> isotope(item, spin));
    keys.pairs("abundance")
        .forEach(pair -> spin.abundance(pair.key(), pair.value().formula("an abundance")));
    keys.optional("position")
        .map(item -> item.vector("'position'"))
        .ifPresent(r -> spin.position(r.get(0), r.get(1), r.get(2)));
  }

  private static Formula[] quadratic(Item item) {
    if (!(item instanceof Item.Sequence rows) || rows.items().size() != 3) {
      throw item.mustBe(
          "'quadratic'",
          "three diagonal values, as [0, 0, D] is for D S_z^2, or three rows of three");
    }
    return item.matrix("'quadratic'");
  }

  private static void sequence(Item item, Spin spin) {
    if (item instanceof Item.Scalar name && name.value().strip().equalsIgnoreCase("hahn")) {
      spin.sequence(PulseSequence.Kind.CPMG, 1);
    } else if (item instanceof Item.Mapping map && map.pairs().size() == 1) {
      String kind = map.pairs().keySet().iterator().next();
      Formula number = item.keys("'sequence'", "cpmg", "udd", "xy8").formula(kind);
      spin.sequence(PulseSequence.Kind.valueOf(kind.toUpperCase(Locale.ROOT)), number);
    } else {
      throw item.mustBe(
          "'sequence'", "hahn, {cpmg: n}, {udd: n} or {xy8: n} (a Ramsey decay needs none)");
    }
  }

  private static void isotope(Item item, Spin spin) {
    if (item instanceof Item.Mapping) {
      spin.isotopeColumn(item.keys("'isotope'", "column").text("column"));
    } else {
      spin.isotope(item.text("'isotope'"), item.location());
    }
  }

  static Crystal crystal(Item item) {
    Keys keys = item.keys("'crystal'", "preset", "cell", "basis", "radius", "z", "without");
    if (keys.has("preset") == (keys.has("cell") || keys.has("basis"))) {
      throw item.fault("'crystal' needs either a 'preset', or a 'cell' and a 'basis'");
    }
    Formula radius = keys.formula("radius");
    Crystal crystal =
        keys.has("preset")
            ? keys.required("preset").locate(() -> Crystal.preset(keys.text("preset"), radius))
            : item.locate(
                () ->
                    Crystal.of(
                        cell(keys.required("cell")),
                        keys.required("basis").list("'basis'").stream()
                            .map(SpeciesReader::atom)
                            .toList(),
                        radius));
    if (keys.has("z")) {
      crystal = crystal.z(keys.required("z").vector("'z'"));
    }
    for (Item site :
        keys.optional("without").map(sites -> sites.list("'without'")).orElse(List.of())) {
      crystal =
          crystal.without(
              site.formulas(
                  "each site of 'without'",
                  3,
                  "three cell coordinates, as in without: [[0, 0, 0]]"));
    }
    return crystal;
  }

  private static List<Formula> cell(Item item) {
    if (!(item instanceof Item.Sequence rows) || rows.items().size() != 3) {
      throw item.mustBe("'cell'", "three lattice vectors");
    }
    return rows.items().stream().flatMap(row -> row.vector("a row of 'cell'").stream()).toList();
  }

  private static Crystal.Atom atom(Item item) {
    List<Formula> cells = item.formulas("an atom of 'basis'", 4, "[element, a, b, c]");
    String element = cells.get(0).toString();
    var unused = item.locate(() -> Isotope.named(element));
    return new Crystal.Atom(element, cells.subList(1, 4));
  }
}
