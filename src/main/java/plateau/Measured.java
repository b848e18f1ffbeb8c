package plateau;

import plateau.command.Table;

/** A result with measurements. */
public class Measured extends Result {
  Measured(Outputs outputs) {
    super(outputs);
  }

  /** A row for each channel or, of a segmentation, for each object. */
  public Table table() {
    return outputs.get("table");
  }
}
