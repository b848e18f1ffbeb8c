package plateau.command;

import java.util.Collections;
import java.util.List;
import plateau.grid.Internal;
import plateau.segment.Labels;

/** The labels of each plane or volume as runs, from which a host makes its ROIs. */
public final class Regions {
  private final List<Labels> pieces;
  private final List<Labels> guides;
  private final int channel;

  Regions(List<Labels> pieces, List<Labels> guides, int channel) {
    this.guides = guides;
    this.pieces = pieces;
    this.channel = channel;
  }

  /** Where given ROIs overlap, a plane or volume has several, one after the other. */
  public List<Labels> pieces() {
    return Collections.unmodifiableList(pieces);
  }

  /** What a preview shows beside the objects, such as their rings. */
  @Internal
  public List<Labels> guides() {
    return Collections.unmodifiableList(guides);
  }

  /** The channel that was segmented, from 1; 0 for all together. */
  public int channel() {
    return channel;
  }
}
