package plateau.command;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import plateau.segment.Labels;

/** The labels of each plane or volume as runs, from which a host makes its ROIs. */
public final class Regions {
  private final List<Labels> pieces = new ArrayList<>();
  private final int channel;

  Regions(int channel) {
    this.channel = channel;
  }

  void add(Labels labels) {
    pieces.add(labels);
  }

  public List<Labels> pieces() {
    return Collections.unmodifiableList(pieces);
  }

  /** The channel that was segmented, from 1; 0 for all together. */
  public int channel() {
    return channel;
  }
}
