package example.bruteforce;

import java.util.*;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.linear.*;
import org.quantumstar.core.method.*;
import org.quantumstar.core.model.*;

/** Finds A = Tr Uρ by the Runge-Kutta rule for the whole matrix X = Uρ, held as one vector. */
public final class BruteForce implements Method {
  private static final String NAME = "brute-force";

  @Override
  public List<String> names() {
    return List.of(NAME);
  }

  @Override
  public Support support(String name, Model model, Options options) {
    return model.spinCount() > 6 ? Support.refused("it has over 6 spins") : Support.at(1e10);
  }

  @Override
  public Result solve(List<String> names, Model model, Options options) {
    List<Row> rows = new ArrayList<>();
    for (double time : model.times()) {
      Complex log = logAmplitude(model.system(), time, 11);
      double error = Double.POSITIVE_INFINITY;
      for (int n = 23; n < 1 << 15 && !(error < options.tolerance(model)); n = 2 * n + 1) {
        Complex finer = logAmplitude(model.system(), time, n);
        error = finer.subtract(log).abs();
        log = finer;
      }
      Status status = Status.of(error, options.epsilon(), log.getReal() < Math.log(1e-3));
      rows.add(Row.of(time, NAME, log, error, status));
    }
    return Result.of(model, options, rows, Map.of(NAME, "Runge-Kutta steps"));
  }

  private static Complex logAmplitude(SpinSystem system, double time, int steps) {
    List<Site> sites = system.sites().toList();
    int size = sites.stream().mapToInt(Site::dimension).reduce(1, (a, b) -> a * b);
    FieldVector<Complex> one = new ArrayFieldVector<>(size * size, Complex.ZERO);
    for (int k = 0; k < size; k++) one.setEntry(k * size + k, Complex.ONE);
    FieldVector<Complex> x = one;
    for (Site site : sites) x = apply(site.values().state(), site, sites, x);
    double phase = 0;
    for (Segment segment : system.segments(time)) {
      double h = segment.length() / steps;
      Complex half = new Complex(0, -h / 2);
      for (int n = 0; n < steps; n++) {
        var k1 = hamiltonian(system, segment, n * h, x).mapMultiply(half);
        var k2 = hamiltonian(system, segment, (n + 0.5) * h, x.add(k1)).mapMultiply(half);
        var k3 = hamiltonian(system, segment, (n + 0.5) * h, x.add(k2)).mapMultiply(half);
        var k4 = hamiltonian(system, segment, (n + 1) * h, x.add(k3).add(k3)).mapMultiply(half);
        x = x.add(k1.add(k2).add(k2).add(k3).add(k3).add(k4).mapDivide(new Complex(3)));
        phase += Math.IEEEremainder(x.dotProduct(one).getArgument() - phase, 2 * Math.PI);
      }
    }
    return new Complex(Math.log(x.dotProduct(one).abs()), phase);
  }

  /** Returns H·X at an offset on a segment. */
  private static FieldVector<Complex> hamiltonian(
      SpinSystem system, Segment segment, double offset, FieldVector<Complex> x) {
    List<Site> sites = system.sites().toList();
    FieldVector<Complex> sum = x.mapMultiply(Complex.ZERO);
    for (Site site : sites) {
      sum = sum.add(apply(segment.hamiltonian(site.values(), offset), site, sites, x));
    }
    double[] coupling = new double[9];
    for (Bond bond : system.bonds().toList()) {
      segment.coupling(bond.values(), offset, coupling);
      for (int k = 0; k < 9; k++) {
        var y = apply(bond.second().spinOperators().get(k % 3), bond.second(), sites, x);
        y = apply(bond.first().spinOperators().get(k / 3), bond.first(), sites, y);
        sum = sum.add(y.mapMultiply(new Complex(coupling[k])));
      }
    }
    return sum;
  }

  /** Multiplies X by an operator on one site. The first site's level is the fastest index. */
  private static FieldVector<Complex> apply(
      FieldMatrix<Complex> operator, Site site, List<Site> sites, FieldVector<Complex> x) {
    int stride = 1;
    for (Site faster : sites.subList(0, sites.indexOf(site))) stride *= faster.dimension();
    FieldVector<Complex> y = x.mapMultiply(Complex.ZERO);
    for (int k = 0; k < x.getDimension(); k++) {
      int row = k / stride % site.dimension();
      for (int column = 0; column < site.dimension(); column++) {
        Complex entry = x.getEntry(k + (column - row) * stride);
        y.setEntry(k, y.getEntry(k).add(operator.getEntry(row, column).multiply(entry)));
      }
    }
    return y;
  }
}
