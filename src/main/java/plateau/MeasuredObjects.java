package plateau;

import plateau.command.Table;

/** The result of Measure Objects. */
public final class MeasuredObjects extends Labelled {
  MeasuredObjects(Outputs outputs) {
    super(outputs);
  }

  /** A row for each child, with its parent's number, if that was asked for. */
  public Table childTable() {
    return outputs.get("childtable");
  }
}
