package org.quantumstar.core.method;

import java.util.List;
import org.quantumstar.core.model.Model;

/** Hands all the spins to an {@link AnySpinObserver} at once. */
final class OnePassReader extends ManySpinReader {
  private final AnySpinObserver observer;

  OnePassReader(AnySpinObserver observer, List<Target> targets) {
    super(Observers.of(observer), targets);
    this.observer = observer;
  }

  @Override
  public Support support(String name, Model model, Options options) {
    return observers.support(observer, name, observers.simplest(model), options);
  }

  @Override
  public Observation observe(List<String> names, Model model, Options options) {
    return observers.call(
        observer,
        names,
        model,
        options,
        (part, given) -> {
          List<Observation> each = observer.observe(names, part, given, sites(targets, part));
          return merge(
              each,
              fewOf(each.stream().flatMap(one -> one.warnings().stream()).distinct().toList()),
              part,
              given);
        });
  }
}
