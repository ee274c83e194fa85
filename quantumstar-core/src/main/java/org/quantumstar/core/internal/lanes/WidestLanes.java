package org.quantumstar.core.internal.lanes;

/** Looks for the Vector API, once and only when it is wanted. */
final class WidestLanes {
  static final Lanes INSTANCE = find();

  private WidestLanes() {}

  private static Lanes find() {
    if (ModuleLayer.boot().findModule("jdk.incubator.vector").isEmpty()) {
      return Lanes.scalar();
    }
    try {
      Lanes lanes =
          Class.forName(Lanes.class.getPackageName() + ".VectorLanes")
              .asSubclass(Lanes.class)
              .getDeclaredConstructor()
              .newInstance();
      // An x86 processor with narrower vectors has no fused multiply-add, which Java then emulates.
      boolean fused = lanes.step() >= 4 || "aarch64".equals(System.getProperty("os.arch"));
      return fused ? lanes : Lanes.scalar();
    } catch (ReflectiveOperationException | LinkageError incompatible) {
      // The API is incubating, and a later JDK may have changed it.
      return Lanes.scalar();
    }
  }
}
