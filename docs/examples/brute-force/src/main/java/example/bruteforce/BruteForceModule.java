package example.bruteforce;

import com.google.inject.AbstractModule;
import com.google.inject.multibindings.Multibinder;
import org.quantumstar.core.method.Method;

/** Makes the jar a plugin. */
public final class BruteForceModule extends AbstractModule {
  @Override
  protected void configure() {
    Multibinder.newSetBinder(binder(), Method.class).addBinding().toInstance(new BruteForce());
  }
}
