package plateau;

/** How the slices of a stack are taken. Frames never form a volume. */
public enum Mode {
  /** As one volume: {@code mode=3d}. */
  VOLUME,
  /** Each by itself: {@code mode=2d}. */
  PLANES
}
