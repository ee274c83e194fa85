package org.quantumstar.tensornet.internal.solve;

import java.util.List;
import org.quantumstar.core.internal.circuit.CircuitSettings;
import org.quantumstar.core.internal.circuit.Gates;
import org.quantumstar.core.internal.circuit.Slicing;
import org.quantumstar.core.internal.limit.LogAmplitudeEstimate;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.model.Model;
import org.quantumstar.tensornet.internal.mpo.Contour;

/** The closure that gives log A. */
record AmplitudeReadout(Model model, Options options) implements RootReadout<LogAmplitudeEstimate> {
  @Override
  public Contour contour() {
    return Contour.OPEN;
  }

  @Override
  public double target() {
    return CircuitSettings.target(options);
  }

  @Override
  public LogAmplitudeEstimate start() {
    return LogAmplitudeEstimate.START;
  }

  @Override
  public List<LogAmplitudeEstimate> close(List<InfluenceChain> strands, Slicing slicing) {
    return strands.get(0).closedBy(new Gates(model.system().root()), slicing);
  }
}
