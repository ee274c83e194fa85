package org.quantumstar.trees.internal.im;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import org.quantumstar.tensornet.TemporalMpo;
import org.quantumstar.tensornet.internal.mpo.Mpo;

/**
 * Goes between a {@link TemporalMpo} and the chain that it holds. Both ways are package-private
 * there, so that an internal type does not become part of the public API. They are found as method
 * handles, since reflection would also load ND4J.
 */
public final class TemporalMpos {
  private TemporalMpos() {}

  public static TemporalMpo of(Mpo chain) {
    return (TemporalMpo)
        call(
            lookup ->
                lookup.findConstructor(
                    TemporalMpo.class, MethodType.methodType(void.class, Mpo.class)),
            chain);
  }

  public static Mpo chain(TemporalMpo mpo) {
    return (Mpo)
        call(
            lookup ->
                lookup.findVirtual(TemporalMpo.class, "chain", MethodType.methodType(Mpo.class)),
            mpo);
  }

  private interface Member {
    MethodHandle find(MethodHandles.Lookup lookup) throws ReflectiveOperationException;
  }

  private static Object call(Member member, Object argument) {
    try {
      return member
          .find(MethodHandles.privateLookupIn(TemporalMpo.class, MethodHandles.lookup()))
          .invoke(argument);
    } catch (Throwable mismatched) {
      throw new LinkageError("the QuantumStar libraries have different versions", mismatched);
    }
  }
}
