package org.quantumstar.trees.internal.im;

import java.lang.reflect.AccessibleObject;
import org.quantumstar.tensornet.TemporalMpo;
import org.quantumstar.tensornet.internal.mpo.Mpo;

/**
 * Goes between a {@link TemporalMpo} and the chain that it holds. Both ways are package-private
 * there, so that an internal type does not become part of the public API.
 */
public final class TemporalMpos {
  private TemporalMpos() {}

  public static TemporalMpo of(Mpo chain) {
    try {
      return accessible(TemporalMpo.class.getDeclaredConstructor(Mpo.class)).newInstance(chain);
    } catch (ReflectiveOperationException mismatched) {
      throw new LinkageError("the QuantumStar libraries have different versions", mismatched);
    }
  }

  public static Mpo chain(TemporalMpo mpo) {
    try {
      return (Mpo) accessible(TemporalMpo.class.getDeclaredMethod("chain")).invoke(mpo);
    } catch (ReflectiveOperationException mismatched) {
      throw new LinkageError("the QuantumStar libraries have different versions", mismatched);
    }
  }

  private static <T extends AccessibleObject> T accessible(T member) {
    member.setAccessible(true);
    return member;
  }
}
