package plateau;

import plateau.command.ClassifierFile;

/** The result of Learn Objects. */
public final class Learnt extends Result {
  Learnt(Outputs outputs) {
    super(outputs);
  }

  /** Write it to a file, and give that to {@link SegmentCall#classifier}. */
  public ClassifierFile classifier() {
    return outputs.get("classifier");
  }
}
