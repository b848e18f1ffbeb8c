package plateau.imagej.guide;

import ij.ImagePlus;
import ij.Prefs;
import java.util.ArrayList;
import java.util.List;
import plateau.command.ChanVeseOutline;
import plateau.grid.Monitor;
import plateau.grid.Workers;
import plateau.host.Invocation;
import plateau.imagej.ImagePlusRun;
import plateau.imagej.guide.Moves.Move;
import plateau.pipeline.guided.Editing;
import plateau.pipeline.guided.Step;

/** The state after each move that has been worked out. It serves one thread at a time. */
final class History {
  private final List<Move> moves = new ArrayList<>();
  private final List<List<Step>> steps = new ArrayList<>();

  /** One more than the moves: the first is the start. */
  private final List<Editing> states = new ArrayList<>();

  /** Reads the images that the options name. */
  History(Invocation invocation, ImagePlus image, Monitor monitor) {
    ImagePlusRun run = new ImagePlusRun(invocation.withoutOutputs(), image);
    ChanVeseOutline command = (ChanVeseOutline) run.execution.command;
    command.startOnly();
    run.execution.run(monitor, Prefs.getThreads());
    states.add(command.start());
  }

  /**
   * Goes back as far as needed, and on to the state after some moves, or to one that is refused.
   */
  void follow(List<Move> wanted, Workers workers) {
    while (moves.size() > wanted.size() || !moves.equals(wanted.subList(0, moves.size()))) {
      moves.remove(moves.size() - 1);
      steps.remove(moves.size());
      states.remove(moves.size() + 1);
    }
    for (Move move : wanted.subList(moves.size(), wanted.size())) {
      List<Step> made = move.steps(state(), workers);
      Editing state = state();
      for (Step step : made) {
        state = state.then(step, workers);
      }
      if (state.draft() != null) {
        state.draft().region(workers);
      }
      moves.add(move);
      steps.add(made);
      states.add(state);
    }
  }

  /** How many moves it has made. */
  int size() {
    return moves.size();
  }

  Editing state() {
    return states.get(moves.size());
  }

  /** The options with all its steps as {@code box} and {@code clicks}. */
  Invocation into(Invocation invocation) {
    List<Step> all = new ArrayList<>();
    steps.forEach(all::addAll);
    String[] texts = Step.format(all);
    return invocation.with("box", texts[0]).with("clicks", texts[1]);
  }
}
