package org.quantumstar.trees;

import java.util.Map;
import org.quantumstar.core.model.Message;
import org.quantumstar.trees.kit.MessageTypeContract;

class GaussianContractTest extends MessageTypeContract {
  @Override
  protected HybridMethod solver() {
    return new HybridMethod();
  }

  @Override
  protected Message message() {
    return new Message("gaussian", Map.of());
  }
}
