package org.quantumstar.core.internal.simd;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import java.lang.reflect.Constructor;

/**
 * Chooses between a kernel on the JDK's Vector API and its scalar twin, for all modules. Vector
 * kernels are loaded by name, because a JVM that was started without the API cannot link them.
 */
public final class VectorApi {
  private static final boolean PRESENT =
      ModuleLayer.boot().findModule("jdk.incubator.vector").isPresent();

  /** The widest lanes that are worth using. This class is initialised only when they are wanted. */
  static final Lanes LANES = findLanes();

  private VectorApi() {}

  /**
   * Returns a vector kernel if this JVM runs it well, and else the scalar one.
   *
   * @param name the vector kernel's class, which lies in the package of the type
   */
  public static <T> T choose(Class<T> type, String name, T scalar) {
    return LANES.step() > 1 ? load(type, name, scalar) : scalar;
  }

  private static Lanes findLanes() {
    return PRESENT && hasFusedMultiplyAdd()
        ? load(Lanes.class, "VectorLanes", Lanes.scalar())
        : Lanes.scalar();
  }

  /** Without that instruction Java emulates it, which is over ten times slower than scalar code. */
  private static boolean hasFusedMultiplyAdd() {
    try {
      HotSpotDiagnosticMXBean jvm =
          ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
      return jvm != null && Boolean.parseBoolean(jvm.getVMOption("UseFMA").getValue());
    } catch (IllegalArgumentException | LinkageError thisJvmDoesNotTell) {
      return false;
    }
  }

  private static <T> T load(Class<T> type, String name, T scalar) {
    try {
      Constructor<?> constructor =
          Class.forName(type.getPackageName() + "." + name, true, type.getClassLoader())
              .getDeclaredConstructor();
      constructor.setAccessible(true);
      return type.cast(constructor.newInstance());
    } catch (ReflectiveOperationException | LinkageError incompatible) {
      // The API is incubating, and a later JDK may have changed it.
      return scalar;
    }
  }
}
