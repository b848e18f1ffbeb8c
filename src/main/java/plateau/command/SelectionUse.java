package plateau.command;

import plateau.grid.Internal;

/** What a command does with an area selection. */
@Internal
public enum SelectionUse {
  NONE,
  /** It works only inside the selection. */
  INSIDE,
  /** It works only inside the rectangle around the selection. */
  BOUNDS,
  /** It works on the whole image, with the selection as its first contour. */
  START
}
