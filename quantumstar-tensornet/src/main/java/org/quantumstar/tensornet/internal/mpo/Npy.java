package org.quantumstar.tensornet.internal.mpo;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/** Version 1.0 of NumPy's file format, for the complex arrays that ND4J cannot write. */
public final class Npy {
  private static final byte[] MAGIC = {(byte) 0x93, 'N', 'U', 'M', 'P', 'Y', 1, 0};
  private static final int ALIGNMENT = 64;

  private Npy() {}

  /** Writes an array whose entries are given in C order, each as its real and imaginary part. */
  public static void write(double[] parts, long[] shape, OutputStream out) throws IOException {
    String dimensions = Arrays.stream(shape).mapToObj(size -> size + ", ").collect(joining());
    String header = "{'descr': '<c16', 'fortran_order': False, 'shape': (" + dimensions + ")}";
    int preamble = MAGIC.length + Short.BYTES;
    header += " ".repeat(Math.floorMod(-(preamble + header.length() + 1), ALIGNMENT)) + "\n";
    ByteBuffer bytes =
        ByteBuffer.allocate(preamble + header.length() + Double.BYTES * parts.length)
            .order(ByteOrder.LITTLE_ENDIAN);
    bytes.put(MAGIC).putShort((short) header.length()).put(header.getBytes(ISO_8859_1));
    bytes.asDoubleBuffer().put(parts);
    out.write(bytes.array());
  }
}
