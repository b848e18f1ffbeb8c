package plateau.command;

import java.util.Collections;
import java.util.List;
import plateau.segment.Labels;

/** The labels of each plane or volume as runs, from which a host makes its ROIs. */
public final class Regions {
  private final List<Labels> pieces;
  private final int channel;

  Regions(List<Labels> pieces, int channel) {
    this.pieces = pieces;
    this.channel = channel;
  }

  public List<Labels> pieces() {
    return Collections.unmodifiableList(pieces);
  }

  /** The channel that was segmented, from 1; 0 for all together. */
  public int channel() {
    return channel;
  }
}
