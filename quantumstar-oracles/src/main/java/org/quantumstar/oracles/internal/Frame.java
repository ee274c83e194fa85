package org.quantumstar.oracles.internal;

import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;

/** Three unit axes, at right angles and right-handed. */
public record Frame(Vector3D x, Vector3D y, Vector3D z) {
  /** The model's own axes. */
  public static final Frame MODEL = new Frame(Vector3D.PLUS_I, Vector3D.PLUS_J, Vector3D.PLUS_K);

  /** Returns a frame with the given unit vector as its z axis, and always the same one. */
  public static Frame along(Vector3D z) {
    Vector3D x = z.orthogonal();
    return new Frame(x, z.crossProduct(x), z);
  }

  /** Returns the components of a vector along these axes. */
  public Vector3D components(Vector3D vector) {
    return new Vector3D(vector.dotProduct(x), vector.dotProduct(y), vector.dotProduct(z));
  }

  /** Returns the vector that has these components. */
  public Vector3D vector(Vector3D components) {
    return new Vector3D(components.getX(), x, components.getY(), y, components.getZ(), z);
  }
}
