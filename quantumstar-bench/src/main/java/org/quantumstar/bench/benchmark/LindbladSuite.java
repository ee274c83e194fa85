package org.quantumstar.bench.benchmark;

import static org.quantumstar.bench.benchmark.Measurement.atLeast;
import static org.quantumstar.bench.benchmark.Measurement.atMost;

import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;

/**
 * Lindblad's equation for ten driven, relaxing spins beside QuTiP's {@code mesolve}, and twelve
 * spins in 8 GiB. Our times are those of whole processes. QuTiP's leaves out Python's start and its
 * imports.
 */
final class LindbladSuite implements Suite {
  private static final JvmOptions JVM = JvmOptions.STANDARD.withHeap("2g");

  /** The true error in ⟨S⟩ that both must keep. Each has the loosest tolerance that does. */
  private static final double ACCURACY = 1e-6;

  private static final String LOOSEST = " --tolerance 1e-2";

  @Override
  public void run(SuiteContext bench) throws IOException {
    Path model = bench.file("oracles/lindblad.yaml");
    int leaves = bench.quick() ? 4 : 9;
    String options = "--method exact --set d=" + leaves;
    String spins = (leaves + 1) + " spins, ";
    TimedRun converged = bench.time("observe", JVM, 1, model, options);
    TimedRun ours = bench.time("observe", JVM, 3, model, options + LOOSEST);
    double[] peer = bench.printed(4, "qutip_lindblad.py", "" + leaves);
    bench.report(spins + "qutip_lindblad.py", peer[3], "s");
    bench.report(
        spins + "its error",
        spin(converged).distance(new Vector3D(peer[0], peer[1], peer[2])),
        "in <S>",
        atMost(ACCURACY));
    bench.report(spins + "our whole process", ours.seconds(), "s");
    bench.report(
        spins + "our error", spin(converged).distance(spin(ours)), "in <S>", atMost(ACCURACY));
    bench.report("against the baseline", peer[3] / ours.seconds(), "x", atLeast(5));
    bench.report(spins + "at the default tolerance", converged.seconds(), "s");

    int most = bench.quick() ? 6 : 11;
    TimedRun large =
        bench.time(
            "observe",
            JVM.withHeap("8g"),
            1,
            model,
            "--method exact --set T=0.5 --tolerance 1e-6 --set d=" + most);
    bench.report((most + 1) + " spins in 8 GiB, to t = 0.5", large.seconds(), "s");
    bench.report(
        (most + 1) + " spins, error estimate",
        large.row("exact").path("error_estimate").asDouble(Double.NaN),
        "in <S>",
        atMost(ACCURACY));
  }

  private static Vector3D spin(TimedRun run) {
    return new Vector3D(
        Stream.of("x", "y", "z")
            .mapToDouble(axis -> run.row("exact").path(axis).asDouble(Double.NaN))
            .toArray());
  }
}
