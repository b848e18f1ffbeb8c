package plateau.noise.defect;

import java.io.Serializable;

/**
 * The lone pixels of a channel, by what their {@link Flanks} show. Those that are too faint to tell
 * one by one are judged together.
 */
public final class Census implements Serializable {
  private static final long serialVersionUID = 1L;

  private long faults;
  private long spots;
  private long faint;
  private Flanks ofFaint = Flanks.UNKNOWN;

  void add(Flanks flanks) {
    if (flanks.arePresent()) {
      spots++;
    } else if (flanks.areAbsent()) {
      faults++;
    } else {
      faint++;
      ofFaint = ofFaint.pooledWith(flanks);
    }
  }

  public void add(Census part) {
    faults += part.faults;
    spots += part.spots;
    faint += part.faint;
    ofFaint = ofFaint.pooledWith(part.ofFaint);
  }

  public long all() {
    return faults + spots + faint;
  }

  /** Those that have no flanks, by themselves or together. */
  public long faults() {
    return faults + (faintAreFaults() ? faint : 0);
  }

  /** Those that are not taken for faults, though each by itself might be one. */
  public long keptInDoubt() {
    return faintAreFaults() ? 0 : faint;
  }

  /** Those that are taken for faults, though each might be a spot like others in the image. */
  public long removedInDoubt() {
    return faintAreFaults() && spots > 0 ? faint : 0;
  }

  boolean faintAreFaults() {
    return ofFaint.areUnlikely();
  }
}
