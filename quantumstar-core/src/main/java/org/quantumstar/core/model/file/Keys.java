package org.quantumstar.core.model.file;

import static org.quantumstar.core.internal.support.ErrorText.quote;

import java.util.List;
import java.util.Optional;
import org.quantumstar.core.internal.support.ErrorText;
import org.quantumstar.core.model.Formula;
import org.quantumstar.core.model.ModelException;

/**
 * A map in a model file whose keys the format fixes.
 *
 * @param what how messages name the map
 */
record Keys(Item.Mapping mapping, String what) {
  /** Refuses any key that is not valid. */
  Keys(Item.Mapping mapping, String what, List<String> valid) {
    this(mapping, what);
    for (Item.Pair pair : mapping.pairs().values()) {
      if (!valid.contains(pair.key())) {
        String hint =
            YamlErrors.mistakeIn(pair.key())
                .map("; "::concat)
                .orElseGet(() -> ErrorText.suggestOrList(pair.key(), "keys", valid));
        throw new ModelException(
            pair.location(), "unknown key " + quote(pair.key()) + " in " + what + hint);
      }
    }
  }

  /** Returns a key's value, unless the key is absent or null. */
  Optional<Item> optional(String key) {
    return Optional.ofNullable(mapping.pairs().get(key))
        .map(Item.Pair::value)
        .filter(value -> !value.isNull());
  }

  boolean has(String key) {
    return optional(key).isPresent();
  }

  Item required(String key) {
    return optional(key).orElseThrow(() -> mapping.fault(what + " needs the key '" + key + "'"));
  }

  String text(String key) {
    return required(key).text(quote(key));
  }

  Formula formula(String key) {
    return required(key).formula(quote(key));
  }

  Optional<Formula> optionalFormula(String key) {
    return optional(key).map(value -> value.formula(quote(key)));
  }

  /** Returns the pairs of the map under a key; none if the key is absent. */
  List<Item.Pair> pairs(String key) {
    return optional(key).map(value -> value.pairs(quote(key))).orElse(List.of());
  }
}
