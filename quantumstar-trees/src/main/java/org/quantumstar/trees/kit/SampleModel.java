package org.quantumstar.trees.kit;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.quantumstar.core.model.Model;
import org.quantumstar.core.model.file.ModelFile;

/**
 * A small model that can be changed key by key. It prints as a model file, and is built from that
 * very text.
 *
 * @param times the output times
 * @param spins the entries, in any order
 */
public record SampleModel(List<Double> times, List<SampleSpin> spins) {
  /** Copies the lists. */
  public SampleModel {
    times = List.copyOf(times);
    spins = List.copyOf(spins);
  }

  /** Returns the model that {@link #toString} describes. */
  public Model build() {
    return ModelFile.parse(toString()).build();
  }

  /** Returns this model with a change to each entry. */
  public SampleModel withEachSpin(UnaryOperator<SampleSpin> change) {
    return new SampleModel(times, spins.stream().map(change).toList());
  }

  /** Returns this model with a change to each entry but the root. */
  public SampleModel withEachChild(UnaryOperator<SampleSpin> change) {
    return withEachSpin(spin -> spin.equals(root()) ? spin : change.apply(spin));
  }

  /** Returns this model with one {@linkplain SampleSpin#withStrength strength} on every edge. */
  public SampleModel withStrength(double strength) {
    return withEachChild(spin -> spin.withStrength(strength));
  }

  /** Returns this model with a change to the first entry that hangs from the root, if any does. */
  SampleModel withFirstChild(UnaryOperator<SampleSpin> change) {
    return withEachSpin(spin -> children(root()).indexOf(spin) == 0 ? change.apply(spin) : spin);
  }

  SampleSpin root() {
    return spins.stream().filter(spin -> spin.get("parent").isEmpty()).findFirst().orElseThrow();
  }

  List<SampleSpin> children(SampleSpin parent) {
    return spins.stream().filter(spin -> spin.get("parent").equals(parent.name())).toList();
  }

  /** Returns the text of a model file. */
  @Override
  public String toString() {
    return "time: {at: %s}\nspins:\n".formatted(times)
        + spins.stream().map(SampleSpin::toString).collect(Collectors.joining());
  }
}
