package example.bruteforce;

import net.jqwik.api.Arbitrary;
import org.quantumstar.core.method.Method;
import org.quantumstar.core.method.Options;
import org.quantumstar.trees.kit.MethodContract;
import org.quantumstar.trees.kit.RandomModels;
import org.quantumstar.trees.kit.SampleModel;

class BruteForceContractTest extends MethodContract {
  @Override
  protected Method method() {
    return new BruteForce();
  }

  // The method is slow, so it gets a few small models and a loose tolerance.
  @Override
  protected Arbitrary<SampleModel> models() {
    return RandomModels.all(3);
  }

  @Override
  protected Options options() {
    return super.options().withTolerance(1e-5);
  }

  @Override
  protected int tries() {
    return 2;
  }
}
