package org.quantumstar.tensornet.internal.mpo;

import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.quantumstar.core.internal.linalg.ComplexMatrix;
import org.quantumstar.core.internal.linalg.ComplexMatrix.Scratch;
import org.quantumstar.core.internal.linalg.Factoriser.Factor;

/**
 * Java beside OpenBLAS on the real matrices of a folded chain, with the copies to and from native
 * memory. The crossovers set the constants of {@link Backends}.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(1)
@Warmup(iterations = 1, time = 600, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 5, time = 50, timeUnit = TimeUnit.MILLISECONDS)
public class BackendBenchmark {
  /** The rows of the matrix. */
  @Param({"16", "32", "64", "128", "256"})
  public int rows;

  /** Its columns per row. */
  @Param("4")
  public int aspect;

  @Param({"java", "openblas"})
  public String using = "java";

  private final Scratch scratch = new Scratch();
  private Backend backend;
  private ComplexMatrix square;
  private ComplexMatrix wide;

  /** Makes a matrix whose singular values fall by about 10⁸, as those of a chain do. */
  @Setup
  public void prepare() {
    backend = using.equals("java") ? Backend.IN_JAVA : new OpenBlas();
    Random random = new Random(1);
    square = random(rows, random);
    ComplexMatrix graded = random(aspect * rows, random);
    for (int k = 0; k < rows; k++) {
      graded.scaleRow(k, Math.pow(1e-8, (double) k / rows));
    }
    wide = square.times(graded);
  }

  private ComplexMatrix random(int columns, Random random) {
    return ComplexMatrix.of(rows, columns, random.doubles(2L * rows * columns, -1, 1).toArray())
        .realPart();
  }

  @Benchmark
  public ComplexMatrix product() {
    return backend.timesEachBlock(square, wide, scratch);
  }

  @Benchmark
  public Factor qr() {
    return backend.lowerFactor(wide.copy(), rows, 0);
  }

  /** Keeps half of the rows, as the product of two chains does. */
  @Benchmark
  public Factor svd() {
    return backend.leadingRows(wide, rows / 2, 0);
  }
}
