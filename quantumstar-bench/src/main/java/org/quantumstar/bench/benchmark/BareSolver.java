package org.quantumstar.bench.benchmark;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.quantumstar.core.hierarchy.Diagnosis;
import org.quantumstar.core.hierarchy.StarHierarchy;
import org.quantumstar.core.method.Methods;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.model.Model;
import org.quantumstar.core.model.ModelBuilder;
import org.quantumstar.core.model.file.ModelFile;

/** What a sweep is measured against: only the solver's calls, on all cores, with nothing kept. */
final class BareSolver {
  private BareSolver() {}

  /** Takes a model file and a number of seeds, and prints the seconds that solving them takes. */
  public static void main(String[] arguments) {
    ModelBuilder builder = ModelFile.load(Path.of(arguments[0]));
    List<Model> models =
        IntStream.range(0, Integer.parseInt(arguments[1]))
            .mapToObj(seed -> builder.seed(seed).build())
            .toList();
    Methods methods = Methods.of(new StarHierarchy());
    Options options = Options.defaults().withThreads(1);
    long start = System.nanoTime();
    models.parallelStream().forEach(model -> methods.solve(Diagnosis.LEVELS, model, options));
    System.out.println((System.nanoTime() - start) * 1e-9);
  }
}
