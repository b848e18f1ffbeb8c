package plateau.cli;

/** Other machines that see the same files, and run a batch's inputs. */
public interface Cluster {
  /** How many jobs should be under way at once. */
  int lanes();

  /** Waits for one job. It may be run more than once. */
  FileResult run(FileJob job);
}
