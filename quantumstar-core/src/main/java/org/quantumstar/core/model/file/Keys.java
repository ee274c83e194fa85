package org.quantumstar.core.model.file;

import java.util.List;
import java.util.Optional;
import org.quantumstar.core.internal.support.ErrorText;
import org.quantumstar.core.model.Formula;
import org.quantumstar.core.model.ModelException;

/** A map in a model file whose keys the format fixes. */
final class Keys {
  private final Item.Mapping mapping;
  private final String what;

  /** Refuses any key that is not valid. */
  Keys(Item.Mapping mapping, String what, List<String> valid) {
    this.mapping = mapping;
    this.what = what;
    for (Item.Pair pair : mapping.pairs().values()) {
      if (!valid.contains(pair.key())) {
        throw new ModelException(
            pair.location(),
            "unknown key " + ErrorText.quote(pair.key()) + " in " + what + hint(pair.key(), valid));
      }
    }
  }

  private static String hint(String key, List<String> valid) {
    String nearest = ErrorText.suggest(key, valid);
    return nearest.isEmpty() ? "; the keys are " + String.join(", ", valid) : nearest;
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
    return required(key).text(ErrorText.quote(key));
  }

  Formula formula(String key) {
    return required(key).formula(ErrorText.quote(key));
  }

  Optional<Formula> optionalFormula(String key) {
    return optional(key).map(value -> value.formula(ErrorText.quote(key)));
  }

  /** Returns the pairs of the map under a key; none if the key is absent. */
  List<Item.Pair> pairs(String key) {
    return optional(key).map(value -> value.pairs(ErrorText.quote(key))).orElse(List.of());
  }
}
