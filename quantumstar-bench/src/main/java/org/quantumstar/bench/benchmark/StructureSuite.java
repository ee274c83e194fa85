package org.quantumstar.bench.benchmark;

import static org.quantumstar.bench.benchmark.Measurement.atLeast;
import static org.quantumstar.bench.benchmark.Measurement.atMost;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.apache.commons.math3.linear.EigenDecomposition;

/**
 * Models whose structure saves work, and the star's main path, beside another build of this
 * program.
 */
final class StructureSuite implements Suite {
  static final List<String> ROWS =
      List.of("kicked-tree", "nv-pulses", "ising-chain", "typical", "hierarchy", "im");

  private static final JvmOptions ROOMY = JvmOptions.STANDARD.withHeap("4g");
  private static final String ENSEMBLE = "reference/driven-ensemble.yaml";

  /** The root's ⟨S_z⟩ in the kicked tree, after nine periods. */
  private static final double KICKED_TREE = 0.23901219;

  /** ⟨S⟩ of the qubit among seven carbons after its last pulse, by the method exact. */
  private static final Vector3D SEVEN_CARBONS = new Vector3D(0, 0.0077345001, 0.2216226320);

  private static final int CHAIN_SPINS = 40;

  private final StructureInputs inputs;

  /** One workload, timed by this build and perhaps by the other. */
  private record Race(TimedRun ours, Optional<TimedRun> theirs) {}

  StructureSuite(StructureInputs inputs) {
    this.inputs = inputs;
  }

  @Override
  public void run(SuiteContext bench) throws IOException {
    if (inputs.release().isPresent()) {
      // A launcher builds and archives its classes on first use, which must not be timed.
      bench.launch(inputs.release().get(), "run", JvmOptions.STANDARD, bench.file(ENSEMBLE), "");
    } else {
      bench.note("No other build was timed; name its launcher with --release.");
    }
    for (String row : inputs.rows().isEmpty() ? ROWS : inputs.rows()) {
      switch (row) {
        case "kicked-tree" -> kickedTree(bench);
        case "nv-pulses" -> pulses(bench);
        case "ising-chain" -> chain(bench);
        case "typical" -> typical(bench);
        case "hierarchy" -> hierarchy(bench);
        case "im" -> leaves(bench);
        default -> throw new IllegalArgumentException(row);
      }
    }
  }

  private void kickedTree(SuiteContext bench) throws IOException {
    TimedRun ours =
        observe(bench, "kicked-tree", bench.file("structure/kicked-tree.yaml"), "--end 1", 15);
    double error = bench.quick() ? Double.NaN : Math.abs(spin(ours.row("im")).getZ() - KICKED_TREE);
    bench.report("kicked-tree, error of z", error, "", atMost(1e-3));
  }

  private void pulses(SuiteContext bench) throws IOException {
    observe(bench, "nv-pulses-bath", withTable(bench, "structure/nv-pulses-bath"), "--end 0.02", 8);
    TimedRun small =
        bench.time("observe", ROOMY, 1, withTable(bench, "reference/nv-pulses"), "--method im");
    bench.report(
        "nv-pulses, error", spin(small.row("im")).distance(SEVEN_CARBONS), "", atMost(1e-3));
  }

  private void chain(SuiteContext bench) throws IOException {
    TimedRun ours =
        observe(
            bench,
            "ising-chain",
            withTable(bench, "structure/ising-chain"),
            "--end 0.2 --samples 2",
            5);
    double error =
        rows(ours).stream()
            .mapToDouble(
                row -> Math.abs(spin(row).getZ() - freeFermions(row.path("time").asDouble())))
            .max()
            .orElseThrow();
    bench.report("ising-chain, error of z against free fermions", error, "", atMost(1e-3));
  }

  /**
   * Returns ⟨S_z⟩ of the end spin under H = −2Σσ_x − Σσ_zσ_z, from all spins up. Its σ_z is the
   * first of a chain of Majorana modes with hoppings M of 4 and 2 in turn, so this is cos(Mt)₀₀/2.
   */
  static double freeFermions(double time) {
    double[] hoppings = new double[2 * CHAIN_SPINS - 1];
    Arrays.setAll(hoppings, k -> k % 2 == 0 ? 4 : 2);
    EigenDecomposition modes = new EigenDecomposition(new double[2 * CHAIN_SPINS], hoppings);
    return IntStream.range(0, 2 * CHAIN_SPINS)
            .mapToDouble(
                k ->
                    Math.pow(modes.getEigenvector(k).getEntry(0), 2)
                        * Math.cos(modes.getRealEigenvalue(k) * time))
            .sum()
        / 2;
  }

  /**
   * Times {@code typical} over a window 50 times as long as the one that the other build solves
   * exactly.
   */
  private void typical(SuiteContext bench) throws IOException {
    Path builtIn = bench.file("structure/radical.yaml");
    Path model = inputs.radical().map(Path::toAbsolutePath).orElse(builtIn);
    if (inputs.radical().isEmpty()) {
      bench.note(
          "typical was timed on a made-up radical with twelve protons; name another with --radical.");
    }
    String size = bench.quick() && inputs.radical().isEmpty() ? "--set protons=8 " : "";
    double end = bench.quick() ? 1 : 20;
    String exact = size + "--method exact --end " + end;
    TimedRun ours =
        bench.time("observe", ROOMY, 1, model, size + "--method typical --end " + 50 * end);
    Optional<TimedRun> theirs = theirs(bench, "observe", ROOMY, model, exact);
    report(
        bench,
        "typical to %.0f ns, against exact to %.0f ns".formatted(50 * end, end),
        new Race(ours, theirs),
        5);
    reportStatus(bench, "typical", ours);

    List<JsonNode> truth =
        rows(theirs.isPresent() ? theirs.get() : bench.time("observe", ROOMY, 1, model, exact));
    List<JsonNode> sampled =
        rows(bench.time("observe", ROOMY, 1, model, size + "--method typical --end " + end));
    double worst =
        IntStream.range(0, truth.size())
            .mapToDouble(
                k ->
                    spin(sampled.get(k)).distance(spin(truth.get(k)))
                        / Math.max(1e-9, sampled.get(k).path("error_estimate").asDouble()))
            .max()
            .orElseThrow();
    bench.report("typical, largest error over its estimate", worst, "x", atMost(3));

    int spins = bench.quick() ? 12 : 22;
    TimedRun large =
        bench.time(
            "observe",
            ROOMY,
            1,
            builtIn,
            "--method typical --end 2 --samples 3 --set protons=" + spins);
    String name = "typical, " + spins + " mixed spins to 2 ns in 4 GiB";
    bench.report(name, large.seconds(), "s");
    reportStatus(bench, name, large);
  }

  private void hierarchy(SuiteContext bench) throws IOException {
    Path model = bench.file(ENSEMBLE);
    String size = "--set d=" + (bench.quick() ? 40_000 : 4_000_000);
    TimedRun tight =
        bench.run(JvmOptions.STANDARD, 1, model, size + " --method g1,g2 --tolerance 1e-8");
    for (String level : List.of("g1", "g2")) {
      Race race =
          race(
              bench,
              "run",
              JvmOptions.STANDARD,
              model,
              size + " --method " + level + " --tolerance 1e-3");
      report(bench, level, race, 2);
      Complex truth = tight.increment(level);
      bench.report(
          level + " increment against tolerance 1e-8",
          race.ours.increment(level).subtract(truth).abs() / truth.abs(),
          "relative",
          atMost(1e-3));
    }
  }

  private void leaves(SuiteContext bench) throws IOException {
    String options = "--set d=" + (bench.quick() ? 40 : 4000) + " --method im --chi 4 --slices 100";
    Race race = race(bench, "run", JvmOptions.STANDARD, bench.file(ENSEMBLE), options);
    report(bench, "im on driven leaves", race, 2.5);
    double apart =
        race.theirs
            .map(run -> run.logAmplitude("im").subtract(race.ours.logAmplitude("im")).abs())
            .orElse(Double.NaN);
    bench.report("im on driven leaves, log A against the release's", apart, "");
  }

  /** Times {@code observe --method im}, on a shorter window if the bench is quick. */
  private TimedRun observe(
      SuiteContext bench, String name, Path model, String shorter, double target)
      throws IOException {
    Race race =
        race(bench, "observe", ROOMY, model, "--method im" + (bench.quick() ? " " + shorter : ""));
    report(bench, name, race, target);
    reportStatus(bench, name, race.ours);
    return race.ours;
  }

  /** Each build runs once, so that neither has the better of several tries. */
  private Race race(SuiteContext bench, String verb, JvmOptions jvm, Path model, String options)
      throws IOException {
    return new Race(
        bench.time(verb, jvm, 1, model, options), theirs(bench, verb, jvm, model, options));
  }

  private Optional<TimedRun> theirs(
      SuiteContext bench, String verb, JvmOptions jvm, Path model, String options)
      throws IOException {
    return inputs.release().isEmpty()
        ? Optional.empty()
        : Optional.of(bench.launch(inputs.release().get(), verb, jvm, model, options));
  }

  private static void report(SuiteContext bench, String name, Race race, double target) {
    double theirs = race.theirs.map(TimedRun::seconds).orElse(Double.NaN);
    bench.report(name + ", this build", race.ours.seconds(), "s");
    bench.report(name + ", the release", theirs, "s");
    bench.report(name + ", gain", theirs / race.ours.seconds(), "x", atLeast(target));
  }

  private static void reportStatus(SuiteContext bench, String name, TimedRun run) {
    bench.report(name + ", not ok", (double) (rows(run).size() - run.okRows()), "rows", atMost(0));
  }

  private static Path withTable(SuiteContext bench, String name) throws IOException {
    bench.file(name + ".csv");
    return bench.file(name + ".yaml");
  }

  private static List<JsonNode> rows(TimedRun run) {
    return run.report().path("rows").valueStream().toList();
  }

  private static Vector3D spin(JsonNode row) {
    return new Vector3D(
        Stream.of("x", "y", "z")
            .mapToDouble(axis -> row.path(axis).asDouble(Double.NaN))
            .toArray());
  }
}
