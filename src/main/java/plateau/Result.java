package plateau;

import java.util.List;
import plateau.command.Report;

/** What any command gives back. */
public abstract class Result {
  final Outputs outputs;

  Result(Outputs outputs) {
    this.outputs = outputs;
  }

  /** What was chosen and measured. */
  public Report report() {
    return outputs.report();
  }

  /** What the user should know before trusting the result; usually empty. */
  public List<String> warnings() {
    return report().warnings();
  }

  @Override
  public String toString() {
    return report().toString();
  }
}
