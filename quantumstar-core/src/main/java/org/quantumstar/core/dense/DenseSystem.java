package org.quantumstar.core.dense;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.linear.FieldMatrix;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.quantumstar.core.internal.linalg.ComplexMatrix;
import org.quantumstar.core.internal.linalg.SpinMatrices;
import org.quantumstar.core.internal.recipe.Recipe;
import org.quantumstar.core.internal.support.ErrorText;
import org.quantumstar.core.method.UnsupportedModelException;
import org.quantumstar.core.model.BondValues;
import org.quantumstar.core.model.Model;
import org.quantumstar.core.model.Segment;
import org.quantumstar.core.model.Site;
import org.quantumstar.core.model.SiteValues;

/**
 * A few coupled spins of any dimension, which are solved exactly by their full propagator.
 *
 * <pre>{@code
 * DenseSystem system = DenseSystem.of(model.system().sites().toList(), model.system().segments(2));
 * DenseEvolution evolution = system.evolve(new double[] {0.5, 1}, 1e-10);
 * Complex logAmplitude = evolution.logAmplitude();
 * Complex sz = evolution.moments(0).mean(0, 1, 2);
 * }</pre>
 *
 * <p>Time is a sequence of panels, on each of which the Hamiltonian is smooth. The propagator obeys
 * i dP/dx = H(x) P, where x runs from 0 to 1 over a panel, so drives are given per unit of x. A
 * kick is a panel whose Hamiltonian is the kick's generator. A pulse that is much shorter than its
 * panel can be missed, and needs a panel of its own.
 *
 * <p>The cost grows as the cube of the number of states, and in proportion to the angle through
 * which the spins turn. A static panel takes one series for the exponential, whatever its nodes and
 * its angle. Not thread-safe.
 */
public final class DenseSystem {
  /** The most states that a system may have. One operator on so many takes 16 MB. */
  public static final int MOST_STATES = 1024;

  /**
   * Something that depends on the place in the window. It is read in no fixed order.
   *
   * @param <T> the type of its values
   */
  @FunctionalInterface
  public interface Drive<T> {
    /** Returns the value at a fraction of a panel, from 0 to 1 inclusive. */
    T at(int panel, double fraction);
  }

  private final int panels;
  private final List<DenseSpin> spins = new ArrayList<>();
  private final List<DenseHamiltonian.Coupling> couplings = new ArrayList<>();

  /**
   * Starts a system with no spins, on a window of so many panels.
   *
   * @throws IllegalArgumentException if that number is negative
   */
  public DenseSystem(int panels) {
    if (panels < 0) {
      throw new IllegalArgumentException("a window cannot have " + panels + " panels");
    }
    this.panels = panels;
  }

  /**
   * Returns some sites of a model, with the bonds between them, and a panel for each segment. They
   * are numbered in the order given. Bonds to other sites are left out, and so are sequences: see
   * {@link Model#withSequencesAsKicks}.
   *
   * @throws IllegalArgumentException if a site is listed twice
   * @throws UnsupportedModelException if there would be more than {@link #MOST_STATES} states, or
   *     one of the sites has jump operators, under which there is no propagator
   */
  public static DenseSystem of(List<Site> sites, List<Segment> segments) {
    List<Segment> panels = List.copyOf(segments);
    DenseSystem system = new DenseSystem(panels.size());
    for (Site site : sites) {
      if (site.hasJumps()) {
        throw new UnsupportedModelException(
            "the dense solver takes no jump operators, and "
                + ErrorText.quote(site.name())
                + " has some");
      }
      SiteValues values = site.values();
      int spin =
          system.addSpin(values.state(), (panel, x) -> hamiltonian(values, panels.get(panel), x));
      if (sites.indexOf(site) != spin) {
        throw new IllegalArgumentException(
            "copy " + site.index() + " of '" + site.name() + "' is listed twice");
      }
    }
    for (int child = 0; child < sites.size(); child++) {
      int parent = sites.get(child).parent().map(sites::indexOf).orElse(-1);
      if (parent >= 0) {
        BondValues values = sites.get(child).values();
        system.addBond(parent, child, (panel, x) -> coupling(values, panels.get(panel), x));
      }
    }
    addFurtherBonds(system, sites, panels);
    return system;
  }

  private static void addFurtherBonds(DenseSystem system, List<Site> sites, List<Segment> panels) {
    sites.stream()
        .limit(1)
        .flatMap(site -> Recipe.of(site).furtherBonds())
        .filter(bond -> sites.contains(bond.first()) && sites.contains(bond.second()))
        .forEach(
            bond -> {
              BondValues values = bond.values();
              system.addBond(
                  sites.indexOf(bond.first()),
                  sites.indexOf(bond.second()),
                  (panel, x) -> coupling(values, panels.get(panel), x));
            });
  }

  private static FieldMatrix<Complex> hamiltonian(
      SiteValues values, Segment segment, double fraction) {
    double length = segment.length();
    return segment.hamiltonian(values, fraction * length).scalarMultiply(new Complex(length));
  }

  private static RealMatrix coupling(BondValues values, Segment segment, double fraction) {
    double[] entries = new double[9];
    segment.coupling(values, fraction * segment.length(), entries);
    RealMatrix tensor = MatrixUtils.createRealMatrix(3, 3);
    for (int k = 0; k < 9; k++) {
      tensor.setEntry(k / 3, k % 3, entries[k] * segment.length());
    }
    return tensor;
  }

  /**
   * Returns S_x, S_y and S_z for a spin with so many levels, from m = S down to m = −S.
   *
   * @throws IllegalArgumentException unless there are from 1 to {@link #MOST_STATES} levels
   */
  public static List<FieldMatrix<Complex>> spinOperators(int levels) {
    if (levels < 1 || levels > MOST_STATES) {
      throw new IllegalArgumentException(
          "a spin has from 1 to " + MOST_STATES + " levels, not " + levels);
    }
    return SpinMatrices.of(levels).stream().map(ComplexMatrix::toFieldMatrix).toList();
  }

  /**
   * Adds a spin, and returns its number, counted from 0.
   *
   * @param state its initial density matrix, whose size 2S + 1 gives its spin
   * @param hamiltonian its own Hamiltonian, per unit of the fraction of a panel
   * @throws IllegalArgumentException if the state is no density matrix
   * @throws UnsupportedModelException if there would be more than {@link #MOST_STATES} states
   */
  public int addSpin(FieldMatrix<Complex> state, Drive<FieldMatrix<Complex>> hamiltonian) {
    if (state.getRowDimension() > MOST_STATES / new ProductBasis(spins).states()) {
      throw new UnsupportedModelException(
          "the dense solver takes at most " + MOST_STATES + " states, and these spins have more");
    }
    spins.add(new DenseSpin(spins.size(), ComplexMatrix.of(state), hamiltonian));
    return spins.size() - 1;
  }

  /**
   * Adds the term S_firstᵀ K S_second between two spins. Bonds may form loops.
   *
   * @param coupling the 3×3 matrix K, per unit of the fraction of a panel
   * @throws IllegalArgumentException unless these are two different spins that have been added
   */
  public void addBond(int first, int second, Drive<RealMatrix> coupling) {
    if (first == second || Math.min(first, second) < 0 || Math.max(first, second) >= spins.size()) {
      throw new IllegalArgumentException(
          "a bond needs two different spins of the "
              + spins.size()
              + " added so far, not "
              + first
              + " and "
              + second);
    }
    couplings.add(new DenseHamiltonian.Coupling(spins.get(first), spins.get(second), coupling));
  }

  /**
   * Solves the whole window.
   *
   * @param nodes the rising fractions of every panel at which results will be read, each from 0 to
   *     1
   * @param tolerance the error allowed in the propagator, from 0 to below 1. Rounding may not let
   *     it be reached; {@link DenseEvolution#error} says what was.
   * @throws IllegalArgumentException if an argument is out of range, a drive has the wrong size or
   *     is not finite, or a Hamiltonian is not Hermitian
   * @throws UnsupportedModelException if a panel's drives are too rough to follow, or so strong
   *     that the state turns by about a million radians in it
   * @throws CancellationException if the thread is interrupted
   */
  public DenseEvolution evolve(double[] nodes, double tolerance) {
    if (!(tolerance >= 0 && tolerance < 1)) {
      throw new IllegalArgumentException(
          "the tolerance must be from 0 to below 1, not " + tolerance);
    }
    NodeLayout layout = new NodeLayout(panels, nodes);
    ProductBasis basis = new ProductBasis(spins);
    DenseHamiltonian hamiltonian = new DenseHamiltonian(basis, couplings);
    ComplexMatrix density = basis.product(DenseSpin::density);
    return new DenseEvolution(
        basis, layout, TaylorStepper.solve(hamiltonian, density, layout, tolerance));
  }
}
