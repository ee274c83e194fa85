package org.quantumstar.tensornet.internal.mpo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.quantumstar.core.internal.linalg.ComplexMatrix;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.model.Model;
import org.quantumstar.core.model.Spin;
import org.quantumstar.core.model.State;
import org.quantumstar.tensornet.SlicedStar;
import org.quantumstar.tensornet.TemporalMpo;

/** A platform that has no native libraries, imitated by a class loader that lacks their jars. */
class NoNativesTest {
  /** Runs inside that loader. */
  public static final class Probe implements Runnable {
    @Override
    public void run() {
      Model pair =
          Model.builder()
              .spin(Spin.named("hub").state(State.UP))
              .spin(Spin.named("leaf").parent("hub").state(State.UP).coupling(0, 0, 1))
              .at(3)
              .build();
      TemporalMpo leaf =
          SlicedStar.of(pair, Options.defaults().with("slices", "3")).leaf("leaf", 0);

      assertThat(leaf.bonds()).contains(2);
      assertThatThrownBy(() -> leaf.tensor(1))
          .isInstanceOf(UnsupportedOperationException.class)
          .hasMessageContaining("native");
      // Large enough for LAPACK, if it were there.
      ComplexMatrix large = new ComplexMatrix(512, 512);
      large.add(3, 7, 3, 4);
      assertThat(Backends.FASTEST.lowerFactor(large, 512, 1e-20).rows().norm())
          .isCloseTo(5, within(1e-12));
    }
  }

  @Test
  void onlyWhatNeedsThemSaysSo() throws IOException, ReflectiveOperationException {
    List<URL> kept = new ArrayList<>();
    for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
      if (!entry.matches(".*-(linux|macosx|windows)-\\w+\\.jar")) {
        kept.add(Path.of(entry).toUri().toURL());
      }
    }
    Thread thread = Thread.currentThread();
    ClassLoader own = thread.getContextClassLoader();
    try (URLClassLoader bare =
        new URLClassLoader(kept.toArray(URL[]::new), ClassLoader.getPlatformClassLoader())) {
      thread.setContextClassLoader(bare);
      bare.loadClass(Probe.class.getName())
          .asSubclass(Runnable.class)
          .getConstructor()
          .newInstance()
          .run();
    } finally {
      thread.setContextClassLoader(own);
    }
  }
}
