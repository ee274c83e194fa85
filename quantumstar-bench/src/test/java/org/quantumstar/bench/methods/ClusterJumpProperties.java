package org.quantumstar.bench.methods;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.quantumstar.core.cluster.ClusterObserver;
import org.quantumstar.core.method.Correlator;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.method.Reading;
import org.quantumstar.core.model.Model;
import org.quantumstar.core.model.file.ModelFile;
import org.quantumstar.oracles.ExactObserver;

/** At full order, {@code cce} with jump operators gives what the exact oracle does. */
class ClusterJumpProperties {
  private static String pick(SplittableRandom random, String... choices) {
    return choices[random.nextInt(choices.length)];
  }

  private static String vector(SplittableRandom random) {
    return random.doubles(3, -1, 1).boxed().toList().toString();
  }

  private static String tensor(SplittableRandom random) {
    return List.of(vector(random), vector(random), vector(random)).toString();
  }

  /** Returns up to two jump operators, with rates from 0.03 to 3. */
  private static String jumps(SplittableRandom random) {
    return Stream.generate(
            () ->
                "{operator: %s, rate: %s}"
                    .formatted(
                        pick(random, "x", "y", "z", "plus", "minus"),
                        Math.pow(10, random.nextDouble(-1.5, 0.5))))
        .limit(random.nextInt(3))
        .toList()
        .toString();
  }

  @Property(seed = "17", tries = 16)
  void isExactAtFullOrder(@ForAll long seed, @ForAll boolean secular) {
    SplittableRandom random = new SplittableRandom(seed);
    Model model =
        ModelFile.parse(
                """
            time: {at: [1.3, 0.4]}
            spins:
              - {name: root, %s, state: %s, secular: %s, field: %s, jumps: %s, %s}
              - {name: a, parent: root, state: mixed, field: %s, coupling: %s, jumps: %s}
              - {name: b, parent: root, state: %s, field: %s, coupling: %s, jumps: %s}
            bonds: [%s]
            """
                    .formatted(
                        pick(
                            random,
                            "spin: 1/2",
                            "spin: 1",
                            "spin: 1, levels: [0, -1], quadratic: [0, 0, 3]"),
                        vector(random),
                        secular,
                        secular ? "[0, 0, 0.7]" : vector(random),
                        jumps(random),
                        pick(
                            random,
                            "kicks: []",
                            "sequence: hahn",
                            "sequence: {udd: 2}",
                            "kicks: [{at: 0, axis: y, angle: 1}, {at: 0.3, axis: [1, 2, 0], angle: pi}, {at: 1.3, axis: x, angle: 2}]"),
                        vector(random),
                        tensor(random),
                        jumps(random),
                        vector(random),
                        vector(random),
                        tensor(random),
                        jumps(random),
                        pick(random, "", "{between: [a, b], coupling: " + tensor(random) + "}")))
            .build();
    Options options =
        Options.defaults().withCorrelators(List.of(Correlator.values()).subList(1, 3));
    List<Reading> exact =
        new ExactObserver().observe(List.of("exact"), model, options.withTolerance(1e-10)).rows();
    List<Reading> rows =
        new ClusterObserver()
            .observe(List.of("cce"), model, options.with(ClusterObserver.ORDER, 2))
            .rows();
    for (int k = 0; k < exact.size(); k++) {
      assertThat(rows.get(k).distanceTo(exact.get(k))).isLessThan(1e-8);
      assertThat(rows.get(k).errorEstimate()).isLessThan(1e-8);
    }
  }
}
